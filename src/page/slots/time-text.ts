// A <time> whose text only spells its `datetime` is formatted for each locale, so that it needs no translator.
import { formatDateParts, parseIsoDate } from '../../locale/formats.js';
import { attributeValue } from '../../message/message.js';
import { trimSpace } from '../../message/parts.js';
import { HTML_TEXT } from '../parse/escape-context.js';
import { type Element, spaceAfter, spaceBefore } from '../parse/nodes.js';
import type { Scan, Scope } from './scan.js';

interface SpelledDate {
  date: Date;
  /** Which parts the text shows, and in which form. */
  options: Intl.DateTimeFormatOptions;
  /** The punctuation and symbols around the date, such as brackets or an emoji. */
  before: string;
  after: string;
}

const LONGEST_DATE = 200;
/** English and French words that only join the parts of a date, or make a number an ordinal. */
const FILLER = /^(?:st|nd|rd|th|of|the|er)$/;
const FILLER_OF_TIME = /^(?:at|am|pm|a|p|m)$/;
const COMMENT = /<!--.*?-->/gs;
/** The groups are what comes before a date, the date, and what comes after. A dot after a letter shortens a word. */
const AROUND_DATE = /^([^\p{L}\p{N}]*)(.*(?:\p{N}|\p{L}\p{M}*\.?))(.*)$/su;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\d+|[\p{L}\p{M}]+/gu) ?? [];

/** Returns `undefined` if the text says anything that the `datetime` does not, such as "last Tuesday". */
export function spelledDateOf({ source, settings }: Scan, element: Element): SpelledDate | undefined {
  const { contentStart, contentEnd } = element;
  const typed = attributeValue(element, 'datetime')?.trim() ?? '';
  // Go writes its times as "2026-03-04 10:00:00 +0000 UTC", and a month alone is valid too.
  const isMonth = /^\d{4}-\d\d$/.test(typed);
  const date = parseIsoDate(isMonth ? `${typed}-01` : typed.replace(/ ([+-]\d{4})(?: \S+)?$/, '$1'));
  if (!date || element.height > 1 || contentEnd - contentStart > LONGEST_DATE) return undefined;
  // React writes a comment between the values in a text.
  const text = trimSpace(HTML_TEXT.decode(source.slice(contentStart, contentEnd).replace(COMMENT, '')));
  const options = text.includes('<') ? undefined : partsShown(text, date, settings.sourceLocale);
  if (!options || (isMonth && options.day)) return undefined;
  const [, before = '', , after = ''] = AROUND_DATE.exec(text) ?? [];
  // Hungarian and Korean end a date with a dot of its own.
  const hasOwnDot = after.startsWith('.') && /\d\.$/.test(formatDateParts(date, options, settings.sourceLocale));
  return { date, options, before, after: hasOwnDot ? after.slice(1) : after };
}

function partsShown(text: string, date: Date, locale: string): Intl.DateTimeFormatOptions | undefined {
  const options: Intl.DateTimeFormatOptions = {};
  const [time = '', hour, minute, second] = /(\d\d?):(\d\d)(:\d\d)?/.exec(text) ?? [];
  if (time) {
    if (Number(hour) % 12 !== date.getUTCHours() % 12 || Number(minute) !== date.getUTCMinutes()) return undefined;
    const [, half] = /\d\s*([ap])\.?m\b/i.exec(text) ?? [];
    if (half && (half.toLowerCase() === 'p') !== date.getUTCHours() >= 12) return undefined;
    Object.assign(options, { hour: 'numeric', minute: '2-digit' }, second && { second: '2-digit' });
  }
  const spell = (shown: Intl.DateTimeFormatOptions): string[] => wordsOf(formatDateParts(date, shown, locale));
  let words = wordsOf(text.replace(time, ' '));
  /** Takes the first word that fits out of `words`, and returns whether there was one. */
  const take = (fits: (word: string) => boolean): boolean => {
    const index = words.findIndex(fits);
    words = words.filter((_, each) => each !== index);
    return index >= 0;
  };
  const takeName = (part: 'month' | 'weekday'): 'long' | 'short' | undefined => {
    // Some languages inflect a month's name beside a day.
    const long = [
      ...spell({ [part]: 'long' }),
      ...(part === 'month' ? spell({ month: 'long', day: 'numeric' }) : []),
    ].filter((word) => /^\D{3}/.test(word));
    if (take((word) => long.includes(word))) return 'long';
    const short = spell({ [part]: 'short' });
    return take(
      (word) => /^\D\D/.test(word) && (short.includes(word) || (word.length > 2 && !!long[0]?.startsWith(word))),
    )
      ? 'short'
      : undefined;
  };
  const takeNumber = (value: number): boolean => take((word) => word.length < 5 && Number(word) === value);

  options.month = takeName('month');
  options.weekday = takeName('weekday');
  if (takeNumber(date.getUTCFullYear())) options.year = 'numeric';
  if (!options.month && takeNumber(date.getUTCMonth() + 1))
    options.month = /\p{L}/u.test(text) && !time ? 'long' : '2-digit';
  if (takeNumber(date.getUTCDate())) options.day = options.month === '2-digit' ? '2-digit' : 'numeric';
  if (!options.year && takeNumber(date.getUTCFullYear() % 100)) options.year = '2-digit';
  // The source locale's own way to write a date has its joining words, such as "de" or "年".
  const joining =
    words.length > 0
      ? spell({ dateStyle: 'long', timeStyle: time ? 'short' : undefined }).filter((word) => /^\D{1,3}$/.test(word))
      : [];
  const isOnlyDate = words.every(
    (word) => FILLER.test(word) || (time && FILLER_OF_TIME.test(word)) || joining.includes(word),
  );
  return isOnlyDate && options.month && (options.day ?? options.year) ? options : undefined;
}

/** Adds the slot that writes the date in each locale. The source locale keeps the author's spelling. */
export function addTimeText(scan: Scan, element: Element, { escaping }: Scope): void {
  const spelled = spelledDateOf(scan, element);
  if (!spelled) return;
  const start = spaceAfter(scan.source, element.contentStart, element.contentEnd);
  const end = spaceBefore(scan.source, element.contentEnd, start);
  const { date, options, before, after } = spelled;
  // Frameworks find their place by comments. Those before the date stay there, and the others go after it.
  const typed = scan.source.slice(start, end);
  const [leading = ''] = /^(?:<!--.*?-->)*/s.exec(typed) ?? [];
  const trailing = typed.slice(leading.length).match(COMMENT)?.join('') ?? '';
  scan.slots.add({ start, end }, ({ translator: { locale }, labels }) =>
    locale === scan.settings.sourceLocale || labels?.keepsLanguage
      ? undefined
      : leading + escaping.escape(before + formatDateParts(date, options, locale) + after) + trailing,
  );
}
