export const DATE_STYLES = ['full', 'long', 'medium', 'short'] as const;
export type DateStyle = (typeof DATE_STYLES)[number];

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Reads an ISO date into a Date whose UTC fields are the ones written, whatever its offset or the machine's zone. */
export function parseIsoDate(text: string): Date | undefined {
  const [, day, time = '00:00', seconds = ':00'] = ISO_DATE.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}${seconds}Z`);
  // Date rolls 30 February over into March.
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

// English stands behind each locale, or one that Intl lacks would get the build machine's.

export function formatDate(date: Date, dateStyle: DateStyle, locale: string): string {
  const key = `${locale} ${dateStyle}`;
  let format = dateFormats.get(key);
  if (!format) dateFormats.set(key, (format = new Intl.DateTimeFormat([locale, 'en'], { dateStyle, timeZone: 'UTC' })));
  return format.format(date);
}

/** Takes the number as text, which keeps digits that a double would lose. */
export function formatNumber(value: `${number}`, options: Intl.NumberFormatOptions, locale: string): string {
  const key = locale + JSON.stringify(options);
  let format = numberFormats.get(key);
  if (!format) numberFormats.set(key, (format = new Intl.NumberFormat([locale, 'en'], options)));
  return format.format(value);
}
