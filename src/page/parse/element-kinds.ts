import { VOID_ELEMENTS } from '../../message/parts.js';
import { setOf } from '../../text/patterns.js';

const HEADINGS_LIST = 'h1 h2 h3 h4 h5 h6';
const PARAGRAPH_ENDERS_LIST = `
  address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form
  ${HEADINGS_LIST} header hgroup hr li listing main menu nav ol p plaintext pre search section summary table ul xmp`;
const TABLE_PARTS_LIST = 'caption col colgroup tbody td tfoot th thead tr';

export const HEADINGS = setOf(HEADINGS_LIST);
/** The start tag of one of these ends an open `<p>`. */
export const PARAGRAPH_ENDERS = setOf(PARAGRAPH_ENDERS_LIST);
export const TABLE_PARTS = setOf(TABLE_PARTS_LIST);

/** A sentence ends at the start or end of these elements. Any other element is inline, unless it holds one of these. */
const BLOCKS = setOf(`
  ${PARAGRAPH_ENDERS_LIST} ${TABLE_PARTS_LIST}
  html head body title legend option optgroup noscript noframes frameset frame`);

/** The elements of SVG that continue a sentence. */
export const INLINE_SVG = setOf('a tspan textpath');

/** A message id shows these as `<name/>` and leaves out their content. */
const OPAQUE = setOf(`
  svg math picture video audio canvas iframe object map script style template noembed
  button select textarea datalist meter progress output`);

/** A message id shows the text of these, but a translator is expected to leave it unchanged. */
const CODE = setOf('code samp');

/** The content of these is not prose, so it is not translated just because an element around them is marked. */
const NOT_PROSE = setOf(
  'script style pre listing xmp plaintext textarea math code samp kbd var tt iframe noembed noframes',
);

/** The content of these is never searched for marks, because there is no way to escape a translation in it. */
const NEVER_MARKED = setOf('script style xmp plaintext');

/** White space is significant in these, so message ids keep it. */
const KEEPS_SPACE = setOf('pre listing textarea');

/** Tags do not work inside these, so a translation there gets only text. */
const TEXT_ONLY = setOf('title textarea option iframe noembed noframes');

export const HEAD_CONTENT = setOf('base basefont bgsound link meta noframes noscript script style template title');

/** An end tag inside one of these cannot end an element outside it. The HTML standard calls this a scope. */
const SCOPE_LIMITS = setOf('applet caption html marquee object table td template th foreignobject desc');

/** A browser opens these again after a misplaced end tag closes them. */
export const FORMATTING = setOf('a b big code em font i nobr s small strike strong tt u');

/** Whether an inline end tag inside this element cannot end an element outside it. HTML calls these "special". */
function isSpecial(name: string): boolean {
  return (
    (BLOCKS.has(name) && name !== 'option' && name !== 'optgroup') ||
    SCOPE_LIMITS.has(name) ||
    name === 'button' ||
    name === 'select'
  );
}

/** Which of the sets above an element's name is in. This is needed for every tag, and one lookup is faster. */
export interface Traits {
  isBlock: boolean;
  isOpaque: boolean;
  isVoid: boolean;
  isSpecial: boolean;
  limitsScope: boolean;
  /** Its start tag may imply an end tag, as `<li>` does for the previous `<li>`. */
  endsOthers: boolean;
  isCode: boolean;
  isNotProse: boolean;
  isNeverMarked: boolean;
  keepsSpace: boolean;
  isTextOnly: boolean;
}

const ENDS_SAME_KIND = setOf('a button option optgroup rb rp rt');

function findTraits(name: string): Traits {
  return {
    isBlock: BLOCKS.has(name),
    isOpaque: OPAQUE.has(name),
    isVoid: VOID_ELEMENTS.has(name),
    isSpecial: isSpecial(name),
    limitsScope: SCOPE_LIMITS.has(name),
    endsOthers: PARAGRAPH_ENDERS.has(name) || TABLE_PARTS.has(name) || ENDS_SAME_KIND.has(name),
    isCode: CODE.has(name),
    isNotProse: NOT_PROSE.has(name),
    isNeverMarked: NEVER_MARKED.has(name),
    keepsSpace: KEEPS_SPACE.has(name),
    isTextOnly: TEXT_ONLY.has(name),
  };
}

const NO_TRAITS = findTraits('');
const TRAITS = new Map(
  [BLOCKS, OPAQUE, VOID_ELEMENTS, SCOPE_LIMITS, ENDS_SAME_KIND, NOT_PROSE, KEEPS_SPACE, TEXT_ONLY]
    .flatMap((names) => [...names])
    .map((name) => [name, findTraits(name)]),
);

export function traitsOf(name: string): Traits {
  return TRAITS.get(name) ?? NO_TRAITS;
}
