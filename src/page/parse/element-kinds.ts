import { VOID_ELEMENTS } from '../../message/parts.js';
import { setOf } from '../../text/patterns.js';

const HEADINGS_LIST = 'h1 h2 h3 h4 h5 h6';
const PARAGRAPH_ENDERS_LIST = `
  address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form
  ${HEADINGS_LIST} header hgroup hr li listing main menu nav ol p plaintext pre search section summary table ul xmp`;
const TABLE_PARTS_LIST = 'caption col colgroup tbody td tfoot th thead tr';

export const HEADINGS = setOf(HEADINGS_LIST);
export const PARAGRAPH_ENDERS = setOf(PARAGRAPH_ENDERS_LIST);
export const TABLE_PARTS = setOf(TABLE_PARTS_LIST);

/** No sentence runs across one of these. Any other element is inline, unless it holds one. */
const BLOCKS = setOf(`
  ${PARAGRAPH_ENDERS_LIST} ${TABLE_PARTS_LIST}
  html head body title legend option optgroup noscript noframes frameset frame`);

/** The elements of SVG that continue a sentence. */
export const INLINE_SVG = setOf('a tspan textpath');

/** Written `<name/>` in an id, whatever they hold. */
const OPAQUE = setOf(`
  svg math picture video audio canvas iframe object map script style template noembed
  button select textarea datalist meter progress output`);

/** Their text is shown in an id, to be kept as it is. */
export const CODE = setOf('code samp');

/** Their content does not inherit marking. */
export const NOT_PROSE = setOf(
  'script style pre listing xmp plaintext textarea math code samp kbd var tt iframe noembed noframes',
);

/** Nothing in these is read as a mark, or could be escaped. */
export const NEVER_MARKED = setOf('script style xmp plaintext');

export const KEEPS_SPACE = setOf('pre listing textarea');

/** A browser shows no element inside these. */
export const TEXT_ONLY = setOf('title textarea option iframe noembed noframes');

export const HEAD_CONTENT = setOf('base basefont bgsound link meta noframes noscript script style template title');

/** An end tag does not reach past one of these. */
const SCOPE_LIMITS = setOf('applet caption html marquee object table td template th foreignobject desc');

/** A browser opens these again after a misplaced end tag closes them. */
export const FORMATTING = setOf('a b big code em font i nobr s small strike strong tt u');

/** Whether an element has a meaning for the parser, so that an inline end tag does not reach past it. */
function isSpecial(name: string): boolean {
  return (
    (BLOCKS.has(name) && name !== 'option' && name !== 'optgroup') ||
    SCOPE_LIMITS.has(name) ||
    name === 'button' ||
    name === 'select'
  );
}

/** What the sets above say of one name. Nesting asks them all for every tag. */
export interface Traits {
  isBlock: boolean;
  isOpaque: boolean;
  isVoid: boolean;
  isSpecial: boolean;
  limitsScope: boolean;
  /** Its start tag may end other elements. */
  endsOthers: boolean;
}

const ENDS_SAME_KIND = setOf('a button option optgroup rb rp rt');
const NO_TRAITS: Traits = {
  isBlock: false,
  isOpaque: false,
  isVoid: false,
  isSpecial: false,
  limitsScope: false,
  endsOthers: false,
};
const TRAITS = new Map(
  [...BLOCKS, ...OPAQUE, ...VOID_ELEMENTS, ...SCOPE_LIMITS, ...ENDS_SAME_KIND].map((name): [string, Traits] => [
    name,
    {
      isBlock: BLOCKS.has(name),
      isOpaque: OPAQUE.has(name),
      isVoid: VOID_ELEMENTS.has(name),
      isSpecial: isSpecial(name),
      limitsScope: SCOPE_LIMITS.has(name),
      endsOthers: PARAGRAPH_ENDERS.has(name) || TABLE_PARTS.has(name) || ENDS_SAME_KIND.has(name),
    },
  ]),
);

export function traitsOf(name: string): Traits {
  return TRAITS.get(name) ?? NO_TRAITS;
}
