import { describe, expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { german, plural } from '../support/messages.js';
import { project } from '../support/project.js';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

async function expectRefused(source, id, text) {
  const result = await german(`<p translate>${source}</p>`, { [id]: text });
  expect(result.html).toBe(`<p>${source}</p>`);
  expect(codesOf(result)).toEqual(['invalid-translation']);
}

describe.each([
  ['span', 'id="n"'],
  ['b', 'id="n"'],
  ['label', 'for="n"'],
  ['span', 'name="n"'],
  ['em', 'ONCLICK="go()"'],
  ['span', '@click="go"'],
  ['i', 'data-ng-click="go()"'],
  ['span', 'contenteditable'],
  ['span', 'tabindex="0"'],
  ['span', 'slot="n"'],
  ['span', 'role="button"'],
  ['span', 'data-bs-toggle="modal"'],
  ['my-counter', 'class="n"'],
])('<%s %s>', (name, attribute) => {
  const source = `Have <${name} ${attribute}>two</${name}> now`;
  const id = `Have <${name}>two</${name}> now`;

  test('cannot be dropped', () => expectRefused(source, id, 'Zwei jetzt'));
  test('cannot be repeated', () => expectRefused(source, id, `<${name}>Jetzt</${name}> <${name}>zwei</${name}>`));
  test('can be moved', async () => {
    const { html } = await german(`<p translate>${source}</p>`, { [id]: `<${name}>Zwei</${name}> da` });
    expect(html).toBe(`<p><${name} ${attribute}>Zwei</${name}> da</p>`);
  });
});

test.each(['class="x" style="color: red"', 'lang="en"', 'data-v-7ba5bd90', 'role="img"'])(
  'a <span %s> only styles its text, and can be dropped',
  async (attributes) => {
    const result = await german(`<p translate>A <span ${attributes}>b</span> c</p>`, { 'A <span>b</span> c': 'D' });
    expect(result).toMatchObject({ html: '<p>D</p>', diagnostics: [] });
  },
);

test.each([
  ['A <em>b <u id="n">c</u></em>', 'A <em>b <u>c</u></em>', 'D'],
  ['A <code>b <u id="n">c</u></code>', 'A <code>b c</code>', 'D'],
  ['A <code>b <u id="n">c</u></code>', 'A <code>b c</code>', '<code>b c</code> D <code>b c</code>'],
  ['A <code>b <a href="#c">c</a></code>', 'A <code>b c</code>', 'D <code>e</code>'],
  ['A<br id="n">b', 'A<br/>b', 'D'],
  ['A <b id="n">b</b>', 'A <b id="n">b</b>', 'D'],
  ['A <b id="n">b</b>', 'A <b id="n">b</b>', '<b id="n">D</b> <b id="n">e</b>'],
])('in %j, under the id %j, %j is refused', expectRefused);

test.each([
  ['A <b id="n">b</b>', 'A <b id="n">b</b>', '<b>D</b> <b id="n">e</b>', '<b>D</b> <b id="n">e</b>'],
  ['A <code id="n">b</code>', 'A <code>b</code>', 'D <code>e</code>', 'D <code id="n">e</code>'],
  ['A<br id="n">b', 'A<br/>b', 'C<br/>d<br/>e', 'C<br id="n">d<br>e'],
])('in %j, under the id %j, %j is valid', async (source, id, text, html) => {
  const result = await german(`<p translate>${source}</p>`, { [id]: text });
  expect(result).toMatchObject({ html: `<p>${html}</p>`, diagnostics: [] });
});

test.each([
  [1, '<b id="n">One</b> seat', 'Many seats'],
  [2, 'One seat', '<b id="n">Many</b> seats'],
])('for the count %i, the other form of a plural is no way to drop an element', async (count, one, many) => {
  const [id, pluralId] = [one, many].map((text) => text.replace(' id="n"', ''));
  const result = await german(plural(count, one, many), entry(id, ['Platz', 'Plätze'], { plural: pluralId }));
  expect(result.html).toContain('<b id="n">');
  expect(codesOf(result)).toContain('invalid-translation');
});

describe('a message that has an id in only one of its uses', () => {
  const files = {
    'site/a.html': '<p>Have <b>two</b> now</p>',
    'site/b.html': '<p>Have <b id="n">two</b> now</p>',
    'l10n/de.po': po('de', { 'Have <b>two</b> now': 'Zwei jetzt' }),
  };

  test('fails the check, and does not count as translated', () => {
    const { run } = project(files);
    expect(run('check site --auto', 1).stderr).toContain('<b> is missing');
    expect(run('status site --auto').stdout).not.toContain('100%');
    expect(run('extract site --auto').stdout).not.toContain('100%');
  });

  test('has a note for the translator', () => {
    const { run, read, remove } = project(files);
    remove('site/a.html');
    run('extract site --auto');
    expect(read('l10n/de.po')).toContain('#. <b> does something in the page: keep it, exactly once\n');
  });
});
