// A plural formula picks the form that gettext would, and one that is broken gives a warning and the usual rule.
import fc from 'fast-check';
import { createLocalizer } from 'html-l10n';
import { mutated, oneOf, template, words } from '../arbitraries.js';
import { pluralCatalog, pluralPage } from '../plural-case.js';
import { ensure, ensureEqual } from '../oracles.js';
import { referenceFormula } from '../reference-formula.js';

const OPERATORS = words('|| && == != < <= > >= + - * / % % ==');
const FORMS = 6;
const COUNTS = [0, 1, 2, 3, 5, 11, 21, 100, 101, 1000, 1001, 1_000_000];

function expression(depth) {
  const atom = oneOf(words('n n n n 0 1 2 3 10 100 007 1000000'));
  if (depth === 0) return atom;
  const inner = expression(depth - 1);
  const binary = template`${inner}${['', ' ']}${OPERATORS}${['', ' ', '\t']}${inner}`;
  return fc.oneof(
    atom,
    binary,
    binary,
    template`(${binary})`,
    template`!${inner}`,
    template`${inner} ? ${inner} : ${inner}`,
  );
}

const formula = fc.oneof(expression(3), template`(${expression(3)}) % 6`);
export const inputs = fc.record({ formula: fc.oneof(formula, mutated(formula, [...OPERATORS, ...'n()?:!=&|.x'])) });
export const shrinkable = ['formula'];

export async function check({ formula }) {
  const localizer = await createLocalizer({ config: false, catalogs: { de: pluralCatalog(formula, FORMS) } });
  const picked = localizer.parse(pluralPage(COUNTS)).render('de').html.split(' ');
  const isRefused = localizer.diagnostics.some(({ code }) => code === 'plural-forms');
  if (isRefused)
    ensureEqual(
      picked,
      COUNTS.map((n) => (n === 1 ? 'f0' : 'f1')),
      'does not fall back to the usual rule',
    );
  const formOf = referenceFormula(formula);
  // Like msgfmt, this asks only that the counts up to 1000 have a form.
  if (!formOf || !Array.from({ length: 1001 }, (_, n) => formOf(n)).every((form) => form < FORMS)) return;
  ensure(!isRefused, 'refuses a sound formula', localizer.diagnostics);
  for (const [index, n] of COUNTS.entries())
    if (formOf(n) < FORMS)
      ensure(picked[index] === `f${formOf(n)}`, 'picks another form', {
        n,
        picked: picked[index],
        expected: `f${formOf(n)}`,
      });
}
