import fc from 'fast-check';

const MARKS = ['translate', 'data-translate', 'i18n'];
const WORDS = [
  'tea',
  'Café',
  ' ',
  ' ',
  'a & b',
  '1 < 2',
  '"hi"',
  "it's",
  '9\u00a0kg',
  '日本',
  '&amp;',
  '50%',
  '.',
  ' and ',
];
const STRAY_TAGS = [
  '<b>',
  '</b>',
  '<i>',
  '</i>',
  '<a href="/s">',
  '</a>',
  '<span>',
  '</span>',
  '<p>',
  '</p>',
  '</div>',
  '<li>',
  '</br>',
];
const REFERENCES = {
  é: '&eacute;',
  '&': '&#38;',
  '<': '&#x3C;',
  '"': '&quot;',
  "'": '&#39;',
  '\u00a0': '&nbsp;',
  ' ': '\r\n\t ',
};

const several = (item, maxLength = 4) => fc.array(item, { minLength: 1, maxLength });
const text = several(fc.constantFrom(...WORDS), 3).map((words) => ({ text: words.join('') }));
const mark = fc.option(fc.constantFrom(...MARKS), { freq: 2, nil: undefined });
const attributes = fc.constantFrom({}, {}, { class: 'x' }, { title: 'Tip & "top"' });

function element(names, children, more = {}) {
  return fc.record({ name: fc.constantFrom(...names), attributes, mark, children, ...more });
}

const leaf = fc.constantFrom(
  { name: 'br' },
  { name: 'img', attributes: { src: 'i.png', alt: 'Icon' } },
  { name: 'input' },
  { name: 'span', attributes: { class: 'icon' }, children: [] },
  { name: 'span', attributes: { class: 'notranslate' }, children: [{ text: 'Zorbo' }] },
  { name: 'code', children: [{ name: 'span', children: [{ text: 'npm ci' }] }] },
  { raw: '<!-- note -->' },
);

function inline(depth, strays, inLink = false) {
  const options = [text, text, text, leaf, ...strays];
  if (depth > 0) options.push(element(['b', 'em', 'span'], inline(depth - 1, strays, inLink)));
  if (depth > 0 && !inLink)
    options.push(element(['a'], inline(depth - 1, strays, true), { attributes: fc.constant({ href: '#to' }) }));
  return several(fc.oneof(...options));
}

function block(depth, strays) {
  const content = inline(2, strays);
  // A stray tag in a tag mark can leave the mark unclosed, which is an error.
  const tagged = inline(1, []).map((children) => [{ name: 'l10n:t', children }]);
  const options = [
    element(['p', 'h2', 'div'], fc.oneof(content, content, tagged)),
    element(['ul'], several(element(['li'], content), 2)),
    element(
      ['table'],
      several(element(['td'], content), 2).map((children) => [{ name: 'tr', children }]),
    ),
    element(['select'], several(element(['option'], several(text, 1)), 2)),
    element(['textarea'], several(text, 1), { mark: fc.constant(undefined) }),
  ];
  if (depth > 0) options.push(element(['div', 'section'], several(fc.oneof(text, block(depth - 1, strays)), 3)));
  return fc.oneof(...options);
}

/** Writes nodes as HTML: plainly, `minified`, or `loose`, with other white space, quotes, references and attributes. */
export function spell(nodes, style) {
  const { minified, loose, unmarked } = style;
  const escape = (value) =>
    loose ? value.replace(/./g, (c) => REFERENCES[c] ?? c) : value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const attribute = ([name, value]) => {
    if (loose) return `\n ${name.toUpperCase()} = '${escape(value)}'`;
    return minified && /^[\w.#]+$/.test(value)
      ? ` ${name}=${value}`
      : ` ${name}="${escape(value).replaceAll('"', '&quot;')}"`;
  };
  const write = ({ raw, text, name, attributes = {}, mark, children }, index) => {
    if (raw) return minified && raw.startsWith('<!--') ? '' : raw;
    if (text) return escape(text);
    if (name === 'l10n:t') return unmarked ? spell(children, style) : `<${name}>${spell(children, style)}</${name}>`;
    const list = Object.entries(loose ? { ...attributes, 'data-v': '1' } : attributes).map(attribute);
    const start = `<${loose ? name.toUpperCase() : name}${mark && !unmarked ? ` ${mark}` : ''}${list.join('')}>`;
    if (!children) return start;
    const isOptional =
      ['li', 'td', 'tr', 'option'].includes(name) ||
      (name === 'p' && ['p', 'div', 'ul', 'h2'].includes(nodes[index + 1]?.name));
    return `${start}${spell(children, style)}${minified && isOptional ? '' : `</${name}>`}`;
  };
  return nodes.map(write).join('');
}

/** Page bodies: their nodes, their source in some spelling, and that source with no marks. */
export function pages({ misnested }) {
  const strays = misnested ? [fc.constantFrom(...STRAY_TAGS).map((raw) => ({ raw }))] : [];
  const styles = fc.constantFrom({}, { minified: true }, { loose: true });
  return fc.tuple(several(block(1, strays), 3), styles).map(([nodes, style]) => ({
    nodes,
    source: spell(nodes, style),
    unmarked: spell(nodes, { ...style, unmarked: true }),
    [fc.toStringMethod]: () => JSON.stringify(spell(nodes, style)),
  }));
}

/** What a careless or hostile translator might type. `ID` stands for the message's id. */
export const translations = several(
  fc.constantFrom(
    ...[
      'ID',
      'ID',
      'ID',
      'x',
      ' ',
      '<',
      '>',
      '"',
      "'",
      '&',
      '/',
      '=',
      '<!--',
      '-->',
      '&lt;',
      '&lt;img src=x&gt;',
      'script>',
    ],
    ...[
      '<script>x</script>',
      '<img src=x onerror=x>',
      '<b onclick=x>y</b>',
      '<br class=x>',
      '<a href=x>y</a>',
      '<b>',
      '</b>',
    ],
    ...[
      '" onclick="x',
      "' onclick='x",
      ' onclick=x',
      '</option>',
      '</p>',
      '<svg/onload=x>',
      '<<b></b>img src=x>',
      '<span style=x/>',
    ],
  ),
).map((pieces) => pieces.join(''));
