export const DATE_STYLES = ['full', 'long', 'medium', 'short'] as const;
export type DateStyle = (typeof DATE_STYLES)[number];

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/**
 * Parses an ISO date, or returns `undefined`. The offset is ignored: `2026-04-23T23:00-05:00` gives 23:00 UTC on the
 * 23rd, so that formatting in UTC shows what the author wrote, on any machine.
 */
export function parseIsoDate(text: string): Date | undefined {
  const [, day, time = '00:00', seconds = ':00'] = ISO_DATE.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}${seconds}Z`);
  // `Date` turns 30 February into a day in March, so check that the day is still the one written.
  return day && !Number.isNaN(date.getTime()) && date.toISOString().startsWith(day) ? date : undefined;
}

export function isNumber(text: string): text is `${number}` {
  return /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?\s*$/i.test(text);
}

export function parseNumber(text: string): number | undefined {
  return isNumber(text) ? Number(text) : undefined;
}

const dateFormats = new Map<string, Intl.DateTimeFormat>();
const numberFormats = new Map<string, Intl.NumberFormat>();

// The formats below list English second. Otherwise a locale that Intl lacks would get the build machine's locale.

export function formatDate(date: Date, dateStyle: DateStyle, locale: string): string {
  return formatDateParts(date, { dateStyle }, locale);
}

export function formatDateParts(date: Date, options: Intl.DateTimeFormatOptions, locale: string): string {
  const key = locale + JSON.stringify(options);
  let format = dateFormats.get(key);
  if (!format)
    dateFormats.set(key, (format = new Intl.DateTimeFormat([locale, 'en'], { ...options, timeZone: 'UTC' })));
  return format.format(date);
}

/** Takes the number as text, which keeps digits that a double would lose. */
export function formatNumber(value: `${number}`, options: Intl.NumberFormatOptions, locale: string): string {
  const key = locale + JSON.stringify(options);
  let format = numberFormats.get(key);
  if (!format) numberFormats.set(key, (format = new Intl.NumberFormat([locale, 'en'], options)));
  return format.format(value);
}
