const formatters = new Map<string, Intl.DateTimeFormat>();

function formatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(options);
  let known = formatters.get(key);
  if (!known) {
    known = new Intl.DateTimeFormat([locale, 'en'], { ...options, timeZone: 'UTC', calendar: 'gregory' });
    formatters.set(key, known);
  }
  return known;
}

/** Many languages inflect the month next to a day: Polish has "kwiecień", but "23 kwietnia". */
function monthName(date: Date, locale: string, month: 'long' | 'short', besideDay: boolean): string {
  const parts = besideDay ? formatter(locale, { month, day: 'numeric' }).formatToParts(date) : [];
  const inflected = parts.find((part) => part.type === 'month')?.value ?? '';
  // In some languages, such as Japanese, the month part is only a number. The month formatted alone has its suffix.
  return /\p{L}/u.test(inflected) ? inflected : formatter(locale, { month }).format(date);
}

/** Formats the UTC fields of `date` by the letters of PHP's `date`. A backslash keeps the next character as it is. */
export function formatByLetters(date: Date, format: string, locale: string): string {
  const besideDay = /[jd]/.test(format.replace(/\\./gs, ''));
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  const letters: Record<string, () => string | number> = {
    j: () => date.getUTCDate(),
    d: () => twoDigits(date.getUTCDate()),
    w: () => date.getUTCDay(),
    D: () => formatter(locale, { weekday: 'short' }).format(date),
    l: () => formatter(locale, { weekday: 'long' }).format(date),
    F: () => monthName(date, locale, 'long', besideDay),
    M: () => monthName(date, locale, 'short', besideDay),
    n: () => date.getUTCMonth() + 1,
    m: () => twoDigits(date.getUTCMonth() + 1),
    Y: () => date.getUTCFullYear(),
    y: () => twoDigits(date.getUTCFullYear() % 100),
    H: () => twoDigits(date.getUTCHours()),
    i: () => twoDigits(date.getUTCMinutes()),
    s: () => twoDigits(date.getUTCSeconds()),
  };
  return format.replace(/\\(.)|./gs, (letter, escaped?: string) => escaped ?? String(letters[letter]?.() ?? letter));
}
