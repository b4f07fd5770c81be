// Finds what a spreadsheet or a slip has done to a unit, which the checks for translations would not notice.
import { quote } from '../../diagnostics/diagnostics.js';
import type { ReturnedUnit } from './returned.js';
import { comparable } from './unit-id.js';

/** A spreadsheet writes its errors in its user's language, as in `#NAME?`, `#WERT!`, `#¿NOMBRE?` and `#ИМЯ?`. */
const ERROR_VALUE = /^(?:#[¿¡]?\p{Lu}[\p{Lu}/0]+[!?]|#(?:N\/[AD]|NV|Н\/Д)|(?:Err|Fehler) ?: ?\d{3})$/u;
/** Question marks where letters were, as in `Dzi?kuj?` or `?????`. The ones in URLs come before a `=`. */
const LOST_LETTERS = /\?{3}|(?:^|[a-z ])\?[a-z](?![\w-]*=)/i;

/** Only the ASCII letters outside tags, since a spreadsheet may respell numbers and a charset may lack other letters. */
function lettersOf(text: string): string {
  return comparable(text)
    .normalize('NFD')
    .replace(/<[^<>]*>|[^a-z]/gi, '')
    .toLowerCase();
}

/** Whether a unit's source is another text than the one that was exported with its id. */
export function hasOtherSource(unit: ReturnedUnit, source: string): boolean {
  const letters = lettersOf(unit.source);
  return letters !== '' && letters !== lettersOf(source) && letters !== lettersOf(source.replace(/\P{ASCII}/gu, ''));
}

/** Why a translation is not what its translator typed. `current` is the catalog's translation, which differs from it. */
export function damageIn(
  { storedAs }: ReturnedUnit,
  text: string,
  source: string,
  current: string,
): string | undefined {
  if (text === source) return undefined;
  // A hashtag may look like an error.
  if (ERROR_VALUE.test(text) && (!source.startsWith('#') || text === '#NAME?'))
    return `the spreadsheet took it for a formula and saved ${text}, so its cell must have the format Text`;
  // A workbook has only a number's value, and `1.5` may have been typed as `1,50` or `150%`.
  const isRespelled = [source, current].some((known) => known !== '' && Number(known) === Number(text));
  if (storedAs === 'number' || isRespelled)
    return `the spreadsheet has turned it into the number ${text}, so its cell must have the format Text`;
  if (storedAs !== 'legacy-text') return undefined;
  const masked = (each: string): string => comparable(each).replace(/[\P{ASCII}?]+/gu, '?');
  const hasLostLetters = masked(text) === masked(current) || (LOST_LETTERS.test(text) && !LOST_LETTERS.test(source));
  return hasLostLetters
    ? `${quote(text)} seems to have lost letters to the file's charset, so the sheet must be saved as "CSV UTF-8" or .xlsx`
    : undefined;
}
