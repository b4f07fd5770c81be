import { createLocalizer, serve } from 'html-l10n';
import { describe, expect, onTestFinished, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { built, elements } from '../support/site.js';

describe('MkDocs', () => {
  const theme = (base, content) =>
    page(
      `<nav>Menu</nav><article class="md-content__inner">${content}</article>
<script id="__config" type="application/json">{"base": "${base}", "search": "${base.replace(/\/$/, '')}/assets/worker.js", "translations": {"search.config.pipeline": "trimmer", "search.result.other": "# matching documents"}}</script>`,
    );
  const GUIDE = `<h1 id="mirror">Mirror<a class="headerlink" href="#mirror">¶</a></h1><p>We polish it.</p>
<h2 id="tools">Tools</h2><ul><li>A cloth</li><li><code>wax</code></li></ul>`;
  const docs = [
    { location: '', title: 'Welcome', text: 'Welcome' },
    { location: 'guide/', title: 'Mirror', text: 'Mirror We polish it. Tools A cloth wax', tags: ['optics'] },
    { location: 'guide/#tools', title: 'Tools', text: 'A cloth wax' },
  ];
  const index = (config = {}, more = {}) => JSON.stringify({ config: { lang: ['en'], ...config }, docs, ...more });
  const FILES = {
    'index.html': theme('.', '<h1>Welcome</h1>'),
    'guide/index.html': theme('..', GUIDE),
    '404.html': theme('/', '<h1>Lost</h1>'),
    'assets/worker.js': '',
    'search/search_index.json': index({ prebuild_index: true }, { index: {} }),
  };
  const GERMAN = {
    Welcome: 'Willkommen',
    Mirror: 'Spiegel',
    'We polish it.': 'Wir polieren ihn.',
    Tools: 'Werkzeug',
    'A cloth': 'Ein Tuch',
    '# matching documents': '# Treffer',
  };
  const options = (...parts) => ({ auto: true, catalogs: { de: po('de', ...(parts.length ? parts : [GERMAN])) } });
  const configOf = (html) => JSON.parse(elements(html, 'script').find(({ id }) => id === '__config').text);
  const germanIndex = (site) => JSON.parse(site.read('out/de/search/search_index.json'));

  test("a locale gets an index of its own pages, and its pages' config leads there", async () => {
    const site = await built(FILES, options());
    expect(site.diagnostics).toEqual([]);
    expect(site.read('out/search/search_index.json')).toBe(FILES['search/search_index.json']);
    expect(germanIndex(site)).toEqual({
      config: { lang: ['en'], prebuild_index: false, separator: expect.any(String) },
      docs: [
        { location: '', title: 'Willkommen', text: 'Willkommen' },
        { ...docs[1], title: 'Spiegel', text: 'Spiegel Wir polieren ihn. Werkzeug Ein Tuch wax' },
        { location: 'guide/#tools', title: 'Werkzeug', text: 'Ein Tuch wax' },
      ],
    });
    expect(configOf(site.read('out/guide/index.html'))).toEqual(configOf(FILES['guide/index.html']));
    expect(configOf(site.read('out/de/guide/index.html'))).toEqual({
      base: '..',
      search: '../../assets/worker.js',
      translations: { 'search.config.pipeline': '', 'search.result.other': '# Treffer' },
    });
    expect(configOf(site.read('out/de/404.html'))).toMatchObject({ base: '/de/', search: '/assets/worker.js' });
  });

  test("Material 9's index has HTML, and a page's entry ends at its first section", async () => {
    const files = {
      ...FILES,
      'search/search_index.json': index({ pipeline: ['stopWordFilter'] }),
      'search/search_index.js': 'var __index = {}',
    };
    const site = await built(files, options());
    expect(germanIndex(site).docs.map(({ text }) => text)).toEqual([
      '',
      '<p>Wir polieren ihn.</p>',
      '<p>Ein Tuch</p><p>wax</p>',
    ]);
    expect(site.read('out/de/search/search_index.js')).toBe(`var __index = ${JSON.stringify(germanIndex(site))}`);
  });

  test.each([{}, { pipeline: [] }])('a translation puts no tag in the index, with the config %j', async (config) => {
    const tag = '&lt;img src=x onerror=alert(1)&gt;';
    const site = await built(
      { ...FILES, 'search/search_index.json': index(config) },
      options({ Tools: tag, 'A cloth': tag }),
    );
    const { title, text } = germanIndex(site).docs[2];
    for (const field of [title, text]) {
      expect(field).toContain('img src=x');
      expect(elements(field, 'img')).toEqual([]);
    }
  });

  test('addresses follow translated paths, in a folder of a larger site, and search/ keeps its name', async () => {
    const files = Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`docs/${file}`, text]));
    const paths = Object.entries({ docs: 'doku', guide: 'anleitung', search: 'suche' });
    const site = await built(
      { ...files, 'docs/search/index.html': theme('..', '') },
      { ...options(...paths.map(([id, text]) => entry(id, text, { context: 'url' }))), translatePaths: true },
    );
    const locations = JSON.parse(site.read('out/de/doku/search/search_index.json')).docs.map((doc) => doc.location);
    expect(locations).toEqual(['', 'anleitung/', 'anleitung/#tools']);
    expect(configOf(site.read('out/de/doku/anleitung/index.html')).base).toBe('..');
  });

  test('a hand-written page is indexed in place of its source', async () => {
    const site = await built({ ...FILES, 'de/guide/index.html': theme('../..', '<h1>Von Hand</h1>') }, options());
    expect(germanIndex(site).docs.map(({ location, title }) => [location, title])).toEqual([
      ['', 'Willkommen'],
      ['guide/', 'Von Hand'],
    ]);
    expect(configOf(site.read('out/de/guide/index.html')).base).toBe('../');
  });

  test('an index that is not readable is copied, with a warning', async () => {
    const site = await built({ ...FILES, 'search/search_index.json': '{"docs": 3}' }, options());
    expect(site.diagnostics).toMatchObject([
      { code: 'untranslated-search', file: expect.stringMatching(/search_index\.json$/) },
    ]);
    expect(germanIndex(site)).toEqual({ docs: 3 });
  });

  test('the localizer and the preview give the same index', async () => {
    const site = await built(FILES, options());
    const content = site.read('out/de/search/search_index.json');
    const settings = { config: false, ...options(), files: Object.keys(FILES) };
    const localizer = await createLocalizer({ ...settings, read: (file) => FILES[file] });
    expect(localizer.asset('search/search_index.json')).toEqual([
      { path: 'search/search_index.json' },
      { path: 'de/search/search_index.json', content },
    ]);
    const blind = await createLocalizer(settings);
    blind.asset('search/search_index.json');
    expect(blind.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('Pass "read"')]);

    site.write({ 'l10n/de.po': po('de', GERMAN) });
    const preview = await serve({
      config: false,
      auto: true,
      input: site.at('dist'),
      catalogs: site.at('l10n'),
      port: 0,
    });
    onTestFinished(() => preview.close());
    const get = async (locale) => (await fetch(new URL(`/${locale}/search/search_index.json`, preview.url))).text();
    expect(await get('de')).toBe(content);
    expect(await get('en-XA')).not.toContain('We polish');
  });
});

describe('other indexes', () => {
  const PAGES = { 'index.html': page('<p translate>Hello</p>'), 'about/index.html': page('<p>About</p>') };
  const LIST = '[{"title": "About", "content": "Us", "permalink": "https:\\/\\/example.org\\/about\\/"}]';
  const DOCSEARCH = '<script src="https://cdn.example.org/npm/@docsearch/js@3"></script>';

  test.each([
    ['Sphinx', 'searchindex.js', 'Search.setIndex({"docnames": []})'],
    ['Sphinx', 'docs/searchindex.js', Buffer.from('\ufeffSearch.setIndex({})', 'utf16le')],
    ['mdBook', 'searchindex-1a2b.js', 'Object.assign(window.search, {"doc_urls":["a.html"]})'],
    ['VitePress', 'assets/chunks/@localSearchIndexroot.Bx.js', `const t='{"documentCount":3}'`],
    ['Docusaurus', 'search-doc-17.json', '{"searchDocs":[]}'],
    ['Documenter', 'search_index.js', 'var documenterSearchIndex = {"docs":[]}'],
    ['Doxygen', 'search/searchdata.js', 'var indexSectionsWithContent = {}'],
    ['TypeDoc', 'assets/search.js', 'window.searchData = "data:"'],
    ['rustdoc', 'search-index.js', `var searchIndex = JSON.parse('{}')`],
    ['lunr', 'search-index.json', '[{"index":{"fieldVectors":[["t/1",[0,1]]]}}]'],
    ['elasticlunr', 'search_index.en.js', 'window.searchIndex = {"documentStore":{"save":true}}'],
    ['MiniSearch', 'search/data.json', '{"documentIds":{"0":"a"}}'],
    ['Fuse', 'fuse-index.json', '{"keys":[],"records":[{"i":0}]}'],
    ['list of pages', 'en.search-data.min.json', LIST],
    ['list of pages', 'index.json', LIST, { 'js/fuse.min.js': '' }],
    ['DocSearch', 'a.html', page(DOCSEARCH), { 'b.html': page(DOCSEARCH) }],
    ['DocSearch', 'a.html', page('<button type="button" class="DocSearch DocSearch-Button"></button>')],
  ])('%s in %s gives one warning with the remedy', async (tool, file, content, more = {}) => {
    const site = await built({ ...PAGES, [file]: content, ...more });
    expect(site.diagnostics).toMatchObject([{ code: 'untranslated-search' }]);
    expect(site.diagnostics[0].file.endsWith(`dist/${file}`)).toBe(true);
    expect(site.diagnostics[0].message).toMatch(new RegExp(`${tool}.*[Uu]se Pagefind`));
  });

  test.each([
    ['a library', { 'js/lunr.min.js': 'this.fieldVectors=e.fieldVectors;return{documentStore:a,"records":[]}' }],
    ['a script', { 'js/search.js': 'fetch("/search.json").then(({ title, url }) => show(title, url))' }],
    ['data with a like name', { 'research.json': LIST }],
    ['a list that nothing searches', { 'index.json': LIST }],
    ['a list of other sites', { 'search-engines.json': '[{"title": "A", "url": "https://a.example/"}]' }],
    ['prose', { 'a.html': page('<pre>&lt;div id="docsearch"&gt;</pre><a href="/docsearch/">DocSearch</a>') }],
    [
      'DocSearch that is told the language',
      { 'a.html': page(DOCSEARCH, '<meta name="docsearch:language" content="en">') },
    ],
    ['an index for each locale', { 'search.json': LIST, 'search.de.json': LIST, 'fr/search.json': LIST }],
  ])('%s gives no warning', async (_, files) => {
    expect((await built({ ...PAGES, ...files })).diagnostics).toEqual([]);
  });
});
