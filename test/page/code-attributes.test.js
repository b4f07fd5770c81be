import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { german, ids, plural } from '../support/messages.js';
import { elements } from '../support/site.js';

const AWKWARD = 'It\'s "a" `b` ${c} \\ %27 &amp; </b> */ }} [\n\u2028 end\\';

async function attributeWith(value, source, name) {
  const { html, diagnostics } = await german(source, {}, { variables: { v: value } });
  return { text: elements(html, 'a')[0][name], codes: diagnostics.map(({ code }) => code) };
}

/** The arguments that a piece of code gives to `say`. */
function said(code) {
  const calls = [];
  vm.runInNewContext(code, { say: (value) => calls.push(value), AWKWARD });
  return calls;
}

describe('a variable in JavaScript', () => {
  test.each([
    `"say('<^v^>')"`,
    `'say("<^v^>")'`,
    '"say(&quot;<^v^>&quot;)"',
    '"say(`<^v^>`)"',
    '"say(`${{ a: \'<^v^>\' }.a}`)"',
    '"say(`${``}<^v^>`)"',
    `"/* it's <^v^> */ say('<^v^>') // <^v^>"`,
    `"/['/]/.test(4 / 2); say('<^v^>')"`,
    `"'\\''; 1&&say('<^v^>')"`,
    `"say(/^<^v^>$/.exec(AWKWARD)[0])"`,
    `say('{^v^}')`,
  ])('stays text in onclick=%s', async (value) => {
    const { text, codes } = await attributeWith(AWKWARD, `<a onclick=${value}>x</a>`, 'onclick');
    expect(said(text)).toEqual([AWKWARD]);
    expect(codes).toEqual([]);
  });

  test.each(['@click', ':title', 'x-init', 'data-ng-click', '(click)', 'hx-on:click'])(
    'stays text in %s',
    async (name) => {
      expect(said((await attributeWith(AWKWARD, `<a ${name}="say('<^v^>')">x</a>`, name)).text)).toEqual([AWKWARD]);
    },
  );

  test.each(["'", '%27'])('stays text between %s in a javascript: URL', async (quote) => {
    const { text } = await attributeWith(AWKWARD, `<a href="JavaScript:say(${quote}<^v^>${quote})">x</a>`, 'href');
    expect(said(decodeURIComponent(new URL(text).href))).toEqual([AWKWARD]);
  });

  test('is escaped only inside the expressions of a text', async () => {
    const { text } = await attributeWith("it's", `<a ng-attr-title="<^v^> {{ f('<^v^>') }}">x</a>`, 'ng-attr-title');
    expect(text).toBe("it's {{ f('it\\u0027s') }}");
  });

  test.each(['<p>@</p>', '<p translate>Hi @</p>', '<p translate title="Hi @">Hi</p>'])(
    'stays text in a string of an expression in %s',
    async (place) => {
      const { html } = await german(place.replace('@', "<^v^> {{ f('<^v^>') }}"), {}, { variables: { v: "it's" } });
      expect(html).toContain("it's {{ f('it\\u0027s') }}");
    },
  );

  test.each(['42', '-1.5', 'true', 'app.prices', '{"a": [1, "b"]}', '1, 2', "'a'"])(
    'may be the code %s',
    async (value) => {
      const result = await attributeWith(value, '<a onclick="say(<^v^>)">x</a>', 'onclick');
      expect(result).toEqual({ text: `say(${value})`, codes: [] });
    },
  );

  test.each(['1); say(2', '1], [2', AWKWARD])('becomes a string, with a warning, if it is %j', async (value) => {
    const { text, codes } = await attributeWith(value, '<a onclick="say(<^v^>)">x</a>', 'onclick');
    expect(said(text)).toEqual([value]);
    expect(codes).toEqual(['unsafe-variable']);
  });

  test('may be the whole handler', async () => {
    const result = await attributeWith("say('a')", '<a onclick="<^v^>">x</a>', 'onclick');
    expect(result).toEqual({ text: "say('a')", codes: [] });
  });

  test('is escaped as a placeholder is', async () => {
    const source = `<l10n:t who="O'Hara">Hi <a onclick="say('%who%')">you</a></l10n:t>`;
    expect(said((await attributeWith('', source, 'onclick')).text)).toEqual(["O'Hara"]);
  });
});

test.each([
  ['color: <^v^>', 'rgb(0 0 0 / 50%)', 'color: rgb(0 0 0 / 50%)', []],
  ['font-family: <^v^>', '"Noto Sans", serif', 'font-family: "Noto Sans", serif', []],
  ['top: 0; <^v^>', 'left: 0; right: 0', 'top: 0; left: 0; right: 0', []],
  ["content: '<^v^>'", "it's", "content: 'it\\27 s'", []],
  ['background: url(data:<^v^>)', 'a (b)', 'background: url(data:a\\20 \\28 b\\29 )', []],
  ['color: <^v^>', 'red; top: 0', 'color: red\\3b  top: 0', ['unsafe-variable']],
])('the style %j with %j', async (style, value, text, codes) => {
  expect(await attributeWith(value, `<a style="${style}">x</a>`, 'style')).toEqual({ text, codes });
});

test('a variable in srcdoc is text of that document', async () => {
  const source = `<iframe srcdoc="<p title='<^v^>'><^v^></p><script>say('<^v^>')</script>"></iframe>`;
  const { html, diagnostics } = await german(source, {}, { variables: { v: AWKWARD } });
  const [{ srcdoc }] = elements(html, 'iframe');
  expect(elements(srcdoc, 'p')).toEqual([{ title: AWKWARD, text: AWKWARD }]);
  expect(said(elements(srcdoc, 'script')[0].text)).toEqual(['Itsabc27ampbend']);
  expect(diagnostics).toMatchObject([{ code: 'unsafe-variable' }]);
});

test.each([
  `<input ng-attr-placeholder="{{'Town'|translate}} {{hint}}">`,
  `<a onclick="say({{ 'Town' | translate }})">x</a>`,
  `<a href="javascript:say({{ 'Town' | translate }})">x</a>`,
])('the filter in %s is extracted, and left to its framework', async (html) => {
  expect(await ids(html)).toEqual(['Town']);
  const diagnostics = [{ code: 'framework-expression', severity: 'warning' }];
  expect(await german(html, { Town: "d'ici" })).toMatchObject({ html, diagnostics });
});

test.each(['{{ n }}', '{% count %}', '<%= n %>', '${n}'])('a plural with the count %s is left alone', async (count) => {
  const html = plural(count);
  expect(await ids(html)).toEqual(['One seat // %#num% seats']);
  expect(await german(html)).toMatchObject({ html, diagnostics: [{ code: 'dynamic-count', severity: 'warning' }] });
});

test('a quote in a regular expression after a condition does not open a string', async () => {
  const handler = (name) => `<a onclick="if (a) /'/.test(b); c = (d) / 2; say('${name}')"></a>`;
  expect(await german(handler('<^name^>'), {}, { variables: { name: 'A B' } })).toMatchObject({
    html: handler('A B'),
    diagnostics: [],
  });
});
