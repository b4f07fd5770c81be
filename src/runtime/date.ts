import { formatByLetters } from './date-letters.js';

/** An `L10n`, or anything else that knows the current locale. */
export interface HasLocale {
  getLocale(): string;
}

const tagOf = (l10n: HasLocale): string => l10n.getLocale().replaceAll('_', '-');

/** From CLDR, for browsers whose `Intl.Locale` has no week data. All other regions start on Monday. */
const REGIONS_BY_FIRST_DAY: Readonly<Record<number, string>> = {
  '0': 'AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH KR LA MH MM MO MT MX MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW',
  '5': 'MV',
  '6': 'AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY',
};

/**
 * The names of months and weekdays in the current locale.
 *
 * @example
 * const date = new L10nDate(l10n);
 * date.shiftWeekdays(date.getWeekdaysShort()); // ['Mo', 'Di', …]
 */
export class L10nDate {
  constructor(private readonly l10n: HasLocale) {}

  getMonths(): string[] {
    return this.names(12, 'F', (month) => Date.UTC(2023, month));
  }

  getMonthsShort(): string[] {
    return this.names(12, 'M', (month) => Date.UTC(2023, month));
  }

  /** From Sunday, as `Date` counts them. */
  getWeekdays(): string[] {
    return this.names(7, 'l', (day) => Date.UTC(2023, 0, 1 + day));
  }

  getWeekdaysShort(): string[] {
    return this.names(7, 'D', (day) => Date.UTC(2023, 0, 1 + day));
  }

  /** 0 for Sunday, 1 for Monday, 5 for Friday, 6 for Saturday. */
  getFirstDayOfWeek(): number {
    const locale: Intl.Locale & { getWeekInfo?: () => { firstDay: number } } = new Intl.Locale(
      tagOf(this.l10n),
    ).maximize();
    const listed = [0, 5, 6].find((day) => REGIONS_BY_FIRST_DAY[day]?.split(' ').includes(locale.region ?? ''));
    return (locale.getWeekInfo?.().firstDay ?? listed ?? 1) % 7;
  }

  /** Rotates a list that starts on Sunday so that it starts on the locale's first day of the week. */
  shiftWeekdays<Item>(weekdays: readonly Item[]): Item[] {
    const first = this.getFirstDayOfWeek();
    return [...weekdays.slice(first), ...weekdays.slice(0, first)];
  }

  private names(length: number, letter: string, timeOf: (index: number) => number): string[] {
    return Array.from({ length }, (_, index) => formatByLetters(new Date(timeOf(index)), letter, tagOf(this.l10n)));
  }
}

/**
 * Formats dates by the letters of `<l10n:date format>`, in the visitor's time zone.
 *
 * @example
 * new L10nDateFormat(l10n).fmt(new Date(2026, 3, 23), 'j. F Y'); // '23. April 2026'
 */
export class L10nDateFormat {
  constructor(private readonly l10n: HasLocale) {}

  fmt(date: Date, format: string): string {
    // `formatByLetters` reads the UTC fields, so shift the date until those show the local time.
    return formatByLetters(new Date(date.getTime() - date.getTimezoneOffset() * 60_000), format, tagOf(this.l10n));
  }
}

export default L10nDate;
