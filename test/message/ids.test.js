// Ids are a stored format. A change to any row here orphans people's translations.
import { describe, expect, test } from 'vitest';
import { ids, messages, render } from '../support/messages.js';

const TEXT = [
  ['Open\n    late', 'Open late'],
  [' \t\r\nOpen\f\r\nlate \n', 'Open late'],
  ['Caf&eacute; &amp; bar', 'Café & bar'],
  ['Caf&#233; &#x26; bar', 'Café & bar'],
  ['Cafe\u0301', 'Café'],
  ['Cafe&#x301;', 'Café'],
  ['9&nbsp;kg', '9\u00a0kg'],
  ['&nbsp;Wide\u2003gap&nbsp;', '\u00a0Wide\u2003gap\u00a0'],
  ['Open&#32;&#10;late', 'Open late'],
  ['&#32;Open&#10;', 'Open'],
  ['a &lt; b', 'a &lt; b'],
  ['a < b', 'a &lt; b'],
  ['a &gt; b', 'a > b'],
  ['Type &lt;b&gt; here', 'Type &lt;b> here'],
  ['&quot;Hi&quot; it&#39;s me', '"Hi" it\'s me'],
  ['R&amp;D', 'R&D'],
  ['R&D', 'R&D'],
  ['Type &amp;amp; here', 'Type &amp;amp; here'],
  ['Type &amp;#38; here', 'Type &amp;#38; here'],
  ['Type &amp;lt; here', 'Type &amp;lt; here'],
  ['Type &amp;nosuch; here', 'Type &nosuch; here'],
  ['Type &amp;<!-- c -->amp; here', 'Type &amp;amp; here'],
  ['&copy 2026 Zorbo', '© 2026 Zorbo'],
  ['Costs &#128;5', 'Costs €5'],
  ['Smile &#x1F600;', 'Smile 😀'],
  ['100% sure, 50% off', '100% sure, 50% off'],
  ['Open <!-- note --> late', 'Open late'],
  ['Op<!-- note -->en', 'Open'],
  ['Cafe<!-- note -->\u0301', 'Café'],
  ['<!-- a --> Open <!-- b -->', 'Open'],
  ['Hi <^name^>!', 'Hi %name%!', 'name'],
  ['Hi {^name^}!', 'Hi %name%!', 'name'],
  ['Hi {{ user.name }}!', 'Hi {{ user.name }}!'],
];

const ELEMENTS = [
  ['See <a href="/map/" class="x">the map</a>.', 'See <a>the map</a>.'],
  ['See <A HREF=/map/>the map</A >.', 'See <a>the map</a>.'],
  ['See <a href="/?a>b">the map</a>.', 'See <a>the map</a>.'],
  ['<a href="/a">Buy</a> or <a href="/b">rent</a>', '<a id="1">Buy</a> or <a id="2">rent</a>'],
  ['<b id="7">Buy</b> or <i id="1">rent</i>', '<b>Buy</b> or <i>rent</i>'],
  ['A <span>b <span>c</span></span> d', 'A <span id="1">b <span id="2">c</span></span> d'],
  ['A <b>b</b> <i>c</i> <b>d</b> <i>e</i>', 'A <b id="1">b</b> <i id="1">c</i> <b id="2">d</b> <i id="2">e</i>'],
  ['Meet <user-name>Ann</user-name> now', 'Meet <user-name>Ann</user-name> now'],
  ['Very <b> bold </b> text', 'Very <b>bold</b> text'],
  ['Very<b> bold </b>text', 'Very <b>bold</b> text'],
  ['One<br>two<br/>three<wbr>four<wbr>five', 'One<br/>two<br/>three<wbr/>four<wbr/>five'],
  ['One <br>\n two', 'One<br/>two'],
  ['One<br>two <img src="i.png" alt="Icon"> three', 'One<br/>two <img/> three', 'Icon'],
  ['A <img src=a> b <img src=b> c', 'A <img id="1"/> b <img id="2"/> c'],
  ['A <span class="icon"></span> b', 'A <span/> b'],
  ['A <span><img src=a></span> b', 'A <span/> b'],
  ['A <span><!-- c --></span> b', 'A <span/> b'],
  ['A <span></span> b <span>c</span> d', 'A <span id="1"/> b <span id="2">c</span> d'],
  ['A <svg><path d="M0 0"/></svg> b', 'A <svg/> b'],
  ['A <svg/> b', 'A <svg/> b'],
  ['Let <math><mi>x</mi></math> be', 'Let <math/> be'],
  ['Show <input name=n> rows', 'Show <input/> rows'],
  ['Show <select><option>10<option>20</select> rows', 'Show <select/> rows'],
  ['Say <textarea>x</textarea> here', 'Say <textarea/> here'],
  ['A <picture><source srcset=a.webp><img src=a.png></picture> b', 'A <img/> b'],
  ['A <picture><img src=a.png></picture> b <img src=b> c', 'A <img id="1"/> b <img id="2"/> c'],
  ['On <l10n:date value="2026-04-23"></l10n:date> only', 'On <date/> only'],
  ['Pay <l10n:number value="5"></l10n:number> now', 'Pay <number/> now'],
  ['Due <l10n-date value="2026-04-23"></l10n-date>', 'Due <date/>'],
  ['Run <code class="c"><span>npm ci</span></code> first', 'Run <code>npm ci</code> first'],
  ['It says <samp>a &lt;\n <b>b</b></samp> now', 'It says <samp>a &lt; b</samp> now'],
  ['Run <code>npm ci</code>', 'Run <code>npm ci</code>'],
  ['Try <b translate="no">Zorbo</b> now', 'Try <b/> now'],
  ['Try <b translate=NO>Zorbo</b> now', 'Try <b/> now'],
  ['Try <b class="x notranslate">Zorbo</b> now', 'Try <b/> now'],
  ['Try <b translate="no">Zorbo</b>', 'Try <b/>'],
];

const EDGES = [
  ['<a href="/"><i class="icon"></i> Home</a>', 'Home'],
  [' <b> <i> Home </i> </b> ', 'Home'],
  ['<b>Go <i>home</i></b>', 'Go <i>home</i>'],
  ['<b>Go</b> home', '<b>Go</b> home'],
  ['<img src=a> Home <svg></svg>', 'Home'],
  ['<input type=checkbox> I agree', 'I agree'],
  ['<br>Home<br>', 'Home'],
  ['<i class=icon></i> Go <i>home</i> now', 'Go <i>home</i> now'],
  ['<span>Go <span>home</span> now</span>', 'Go <span>home</span> now'],
];

const NESTED_MARKS = [
  ['Go <l10n:t>home</l10n:t> now', 'Go home now'],
  ['Go <b translate>home</b> now', 'Go <b>home</b> now'],
  ['Go <b translate translate-context="place">home</b> now', 'Go <b/> now', 'place|home'],
  ['Go <b translate translate-n=2 translate-plural="miles">mile</b> now', 'Go <b/> now', 'mile // miles'],
];

describe.each([
  ['an attribute', (content) => `<p translate>${content}</p>`],
  ['a tag', (content) => `<p><l10n:t>${content}</l10n:t></p>`],
])('marked with %s', (_, mark) => {
  test.each([...TEXT, ...ELEMENTS, ...EDGES, ...NESTED_MARKS])('%j is %j', async (source, ...expected) => {
    expect((await ids(mark(source))).sort()).toEqual(expected.sort());
    expect((await ids(mark(source), { auto: true })).sort()).toEqual(expected);
  });
});

test.each([
  ['<pre translate>a  b\n c</pre>', 'a  b\n c'],
  ['<pre translate>a\r\nb</pre>', 'a\nb'],
  ['<pre translate>\n a  b \n</pre>', 'a  b'],
  ['<pre><l10n:t>a  b</l10n:t></pre>', 'a  b'],
  ['<textarea translate>a  <b>\nc</textarea>', 'a  &lt;b>\nc'],
  ['<title translate>a  <b> &amp; c</title>', 'a &lt;b> & c'],
  ['<img translate alt=" Caf&eacute;\n  &lt; bar ">', 'Café &lt; bar'],
  ['<svg><text translate><![CDATA[a < b]]></text></svg>', 'a &lt; b'],
  ['<img translate alt="a&copy=1">', 'a&copy=1'],
])('%j is %j', async (source, expected) => {
  expect(await ids(source)).toEqual([expected]);
});

test.each([
  ['See <a href="/map/">the map</a>.', '/map/'],
  ['Try <b translate="no">Zorbo</b> now', 'Zorbo'],
  ['<l10n:t owner="Zorbo">By %owner%</l10n:t>', 'Zorbo'],
])('the notes of %s tell of %s', async (source, hidden) => {
  const [{ notes }] = await messages(`<p translate>${source}</p>`);
  expect(notes.join('\n')).toContain(hidden);
});

test.each(['<l10n:t></l10n:t>', '<l10n:t> \n</l10n:t>', '<p translate></p>', '<p translate><!-- c --></p>'])(
  'the empty mark %j gives a warning and no message',
  async (source) => {
    expect(await ids(source)).toEqual([]);
    expect((await render(source, 'de')).diagnostics).toMatchObject([{ severity: 'warning', line: 1 }]);
  },
);
