// Whatever a translation says, a browser finds the same markup in the page, but for the tags that a translator may add.
import fc from 'fast-check';
import { parse } from 'parse5';
import { words } from '../arbitraries.js';
import { anyTranslation, htmlPages, renderBoth } from '../markup.js';
import { ensure } from '../oracles.js';

export const inputs = fc.record({
  source: htmlPages({ hasMarks: true }),
  translation: anyTranslation,
  auto: fc.boolean(),
});
export const shrinkable = ['source', 'translation'];

const FREE_TAGS = words('b i em strong small sub sup u s mark q br wbr bdi ruby rt rp');
/** A browser adds the first three by itself, and a page gets a `<meta charset>` when it needs one. */
const IMPLIED = words('html head body meta');
/** A browser ignores this tag after any text, so an empty translation brings it to life. */
const FRAMESET = /<frameset/i;
const isHook = ({ name }) => name === 'id' || /^on./.test(name);

function elementsIn(node) {
  return ((node.content ?? node).childNodes ?? []).flatMap((child) =>
    child.tagName ? [child, ...elementsIn(child)] : [],
  );
}

function describe(html) {
  const elements = elementsIn(parse(html, { sourceCodeLocationInfo: true }));
  const scripts = elements.filter(
    ({ tagName, attrs }) => /^(?:script|style)$/.test(tagName) && !attrs.some(({ value }) => /json/.test(value)),
  );
  // A browser copies a misnested formatting element. The copies have the place of the original, or none.
  const originals = new Map(
    elements.filter((each) => each.sourceCodeLocation).map((each) => [each.sourceCodeLocation.startOffset, each]),
  );
  return {
    names: elements.map(({ tagName }) => tagName),
    attributes: elements.flatMap(({ tagName, attrs }) => attrs.map(({ name }) => `${tagName} ${name}`)),
    code: scripts.map(({ childNodes }) => childNodes.map(({ value }) => value ?? '').join('')),
    hooks: [...originals.values()]
      .flatMap(({ attrs }) => attrs.filter(isHook).map(({ name, value }) => `${name}=${value}`))
      .sort(),
  };
}

export async function check(input) {
  const { plain, translated, hasPlural } = await renderBoth(input, 'index.html');
  if (FRAMESET.test(plain)) return;
  const [before, after] = [describe(plain), describe(translated)];
  const addsNone = (key, allowed, kind) =>
    ensure(
      after[key].every((item) => before[key].includes(item) || allowed.includes(item)),
      kind,
      translated,
    );
  // A translation may use the other form of a plural, whose elements the untranslated page does not show.
  if (hasPlural) {
    ensure(
      after.names.every(
        (name) => [...FREE_TAGS, ...IMPLIED, ...before.names].includes(name) || input.source.includes(name),
      ),
      'adds an element to a plural',
      translated,
    );
    return;
  }
  addsNone('names', [...FREE_TAGS, ...IMPLIED], 'adds an element');
  addsNone('attributes', ['option value', 'meta charset'], 'adds an attribute');
  addsNone('code', [], 'changes a script or a style');
  ensure(after.hooks.join() === before.hooks.join(), 'drops or repeats an id or a handler', translated);
}
