import { languageOf, scriptOf } from '../../locale/tag.js';

const BY_SCRIPT: Readonly<Record<string, string>> = {
  Arab: 'windows-1256',
  Cyrl: 'windows-1251',
  Grek: 'windows-1253',
  Hans: 'gbk',
  Hant: 'big5',
  Hebr: 'windows-1255',
  Jpan: 'shift_jis',
  Kore: 'euc-kr',
  Thai: 'windows-874',
};

const BY_LANGUAGE: readonly (readonly [string, string])[] = [
  ['windows-1250', 'bs cs hr hu pl ro sk sl sq sr'],
  ['windows-1254', 'az tr uz'],
  ['windows-1257', 'et lt lv'],
  ['windows-1258', 'vi'],
];

/** The charset in which Excel saves plain "CSV" on a Windows that is set to this locale. */
export function codePageOf(locale: string): string {
  const byLanguage = BY_LANGUAGE.find(([, languages]) => languages.split(' ').includes(languageOf(locale)));
  return BY_SCRIPT[scriptOf(locale) ?? ''] ?? byLanguage?.[0] ?? 'windows-1252';
}
