import { expect, test } from 'vitest';
import { render } from '../support/site.js';

const FILES = ['blog/post.html', 'blog/a.js', 'js/b.js', 'js/b.de.js', 'blog/my file.js'];
const script = async (code, attributes = ' type="module"', options = {}) => {
  const { html } = await render(`<script${attributes}>${code}</script>`, { files: FILES, ...options });
  return html.slice(html.indexOf('>') + 1, -'</script>'.length);
};

test.each([
  ['import "./a.js"', 'import "../../blog/a.js"'],
  ["import { x } from './a.js?v=2#x';", "import { x } from '../../blog/a.js?v=2#x';"],
  ['export * from "./a.js"', 'export * from "../../blog/a.js"'],
  ['import(`./a.js`); import( "./a.js" , {})', 'import(`../../blog/a.js`); import( "../../blog/a.js" , {})'],
  ['import "./my%20file.js"', 'import "../../blog/my%20file.js"'],
  ['/* é😀 */ import "./a.js"', '/* é😀 */ import "../../blog/a.js"'],
])('%s still finds its file', async (code, expected) => {
  expect(await script(code)).toBe(expected);
});

test('a classic script may import too', async () => {
  expect(await script('import("./a.js")', '')).toBe('import("../../blog/a.js")');
});

test.each([
  'import "a.js"; import "./missing.js"',
  'const text = \'import "./a.js"\'; // import "./a.js"',
  'import("./a.js" + suffix); import(`./${name}.js`)',
  'import "./a.js"; }{ `',
])('%s stays as it is', async (code) => {
  expect(await script(code)).toBe(code);
});

test('a script that is data stays as it is, and so does one beside its own copy of the file', async () => {
  expect(await script('import "./a.js"', ' type="text/plain"')).toBe('import "./a.js"');
  expect(await script('import "./a.js"', '', { assets: 'copy' })).toBe('import "./a.js"');
});
