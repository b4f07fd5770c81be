import fs from 'node:fs';
import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { codesOf, SAVINGS } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';
import { ROOT } from '../support/project.js';
import { built, CATALOGS, locations, ORIGIN } from '../support/site.js';

const HTML = page('Hi');
const PAGES = { 'index.html': HTML, 'about.html': HTML, 'staff/index.html': HTML, 'staff/pay/rates.html': HTML };
const GERMAN = { catalogs: { de: po('de') } };

function translating(names) {
  const entries = Object.entries(names).map(([id, text]) => entry(id, text, { context: 'url' }));
  return { translatePaths: true, catalogs: { de: po('de', ...entries) } };
}
const TRANSLATED = translating({ staff: 'personal', rates: 'sätze', about: 'ueber-uns' });

/** The built text of one rule file, which is the only file besides the pages. */
async function extended(name, text, options = GERMAN, more = {}) {
  const site = await built({ ...PAGES, ...more, [name]: text }, options);
  expect(site.diagnostics).toEqual([]);
  return site.read(`out/${options.layout === 'separate' ? 'de/' : ''}${name}`);
}

describe('per-folder server files', () => {
  const copiesOf = (site, name) => site.paths().filter((file) => file.toLowerCase().endsWith(name));

  test.each([
    [{}, ['de/staff/', 'staff/']],
    [{ layout: 'prefixed' }, ['de/staff/', 'en/staff/', 'staff/']],
    [{ layout: 'separate' }, ['de/staff/', 'en/staff/']],
    [TRANSLATED, ['de/personal/', 'staff/']],
    [{ ...TRANSLATED, layout: 'separate' }, ['de/personal/', 'de/staff/', 'en/staff/']],
    [{ only: ['de'] }, ['de/staff/', 'staff/']],
  ])('go with their pages (%#)', async (options, folders) => {
    const site = await built(
      { ...PAGES, 'staff/.htaccess': 'Require all denied\n', 'staff/Web.config': '<x/>' },
      { ...GERMAN, ...options },
    );
    expect(copiesOf(site, '.htaccess')).toEqual(folders.map((folder) => `${folder}.htaccess`));
    expect(copiesOf(site, 'web.config')).toEqual(folders.map((folder) => `${folder}Web.config`));
    expect(site.diagnostics).toEqual([]);
  });

  test('go with copied assets, and not where nothing is copied', async () => {
    const files = {
      ...PAGES,
      'files/.htaccess': 'Require all denied',
      'files/a.pdf': '',
      '.htaccess': 'Options -Indexes',
    };
    expect(copiesOf(await built(files, GERMAN), '.htaccess')).toEqual(['.htaccess', 'files/.htaccess']);
    expect(copiesOf(await built(files, { ...GERMAN, assets: 'copy' }), '.htaccess')).toEqual([
      '.htaccess',
      'de/files/.htaccess',
      'files/.htaccess',
    ]);
  });

  test('go from the source locale’s folder, and with a hand-written page', async () => {
    const files = {
      'en/club/a.html': HTML,
      'en/club/.htaccess': 'A',
      'de/staff/b.html': HTML,
      'de/staff/.htaccess': 'B',
    };
    const site = await built(files, { ...translating({ staff: 'personal' }), layout: 'separate' });
    expect(['de/club', 'en/club', 'de/personal'].map((folder) => site.read(`out/${folder}/.htaccess`))).toEqual([
      'A',
      'A',
      'B',
    ]);
  });

  test.each([
    ['ErrorDocument 403 "Nein"\n', ['unextended-rules']],
    ['# Zu\nErrorDocument 403 "Nein"\n  Require all denied\n', []],
  ])('one that the input has for a locale stays, and must have the rules of the source’s (%#)', async (own, codes) => {
    const site = await built(
      { ...PAGES, 'staff/.htaccess': 'Require all denied\n', 'de/staff/.htaccess': own },
      GERMAN,
    );
    expect(site.read('out/de/staff/.htaccess')).toBe(own);
    expect(codesOf(site)).toEqual(codes);
  });
});

describe('_headers', () => {
  const DENY = '\n  X-Frame-Options: DENY\n';

  test.each([
    ['/staff/*', GERMAN, ['/de/staff/*']],
    ['/staff/*', {}, ['/de/staff/*', '/fr/staff/*']],
    ['/staff/*', { ...GERMAN, layout: 'prefixed' }, ['/en/staff/*', '/de/staff/*']],
    ['/staff/*', TRANSLATED, ['/de/personal/*']],
    ['/staff/*', { ...TRANSLATED, layout: 'separate' }, ['/personal/*']],
    ['/staff/*', { ...GERMAN, layout: 'separate' }, []],
    ['/staff/pay/rates.html', TRANSLATED, ['/de/personal/pay/s%C3%A4tze.html']],
    ['/staff/:area/rates', TRANSLATED, ['/de/personal/:area/s%C3%A4tze']],
    ['/sta*', TRANSLATED, ['/de/personal', '/de/personal/*']],
    ['/', GERMAN, ['/de/']],
    ['/wiki/staff/*', { ...GERMAN, baseUrl: '/wiki/' }, ['/wiki/de/staff/*']],
    ['/staff/*', { ...GERMAN, baseUrl: '/wiki/' }, ['/de/staff/*']],
    [`${ORIGIN}/staff/*`, GERMAN, [`${ORIGIN}/de/staff/*`]],
    ['/*', GERMAN, []],
    ['/*.html', GERMAN, []],
    ['/img/*', GERMAN, []],
    ['/img/*', { ...GERMAN, assets: 'copy' }, ['/de/img/*']],
    ['/de/*', GERMAN, []],
    [`/*${'a:x*'.repeat(60)}b`, GERMAN, []],
  ])('%s (%#)', async (path, options, added) => {
    const text = await extended('_headers', path + DENY, options, { 'img/a.png': '' });
    expect(text).toBe([path, ...added].map((each) => each + DENY).join('\n'));
  });

  test('where two folders get one name, only the pages of the named one get the rule', async () => {
    const text = await extended('_headers', `/club/*${DENY}`, translating({ club: 'verein', society: 'verein' }), {
      'club/a.html': HTML,
      'society/b.html': HTML,
    });
    expect(text.match(/^\/.*/gm)).toEqual(['/club/*', '/de/verein/a', '/de/verein/a.html']);
  });

  test('the author’s own rule for a locale gets the headers that it lacks', async () => {
    const own = '/de/staff/*\n  x-frame-options: SAMEORIGIN\n';
    const source = `/staff/*${DENY}  Basic-Auth: a:b\n`;
    expect(await extended('_headers', own + source)).toBe(`${own}  Basic-Auth: a:b\n${source}`);
  });

  test('going over a host’s limit is warned of', async () => {
    const rules = Array.from({ length: 40 }, (_, index) => `/p${index}${DENY}`).join('');
    expect((await built({ ...PAGES, _headers: rules })).diagnostics).toMatchObject([
      { message: expect.stringContaining('120 rules') },
    ]);
  });
});

describe('_redirects', () => {
  test.each([
    ['/old /about.html 301', GERMAN, ['/de/old /de/about.html 301']],
    ['/old   /about?a=1#b', TRANSLATED, ['/de/old   /de/ueber-uns?a=1#b']],
    ['/old /about', { ...TRANSLATED, layout: 'separate' }, ['/old /ueber-uns']],
    ['/old /about', { ...GERMAN, layout: 'separate' }, []],
    ['/old /img/a.png', GERMAN, ['/de/old /img/a.png']],
    ['/old https://example.com/about', GERMAN, ['/de/old https://example.com/about']],
    [`/old ${ORIGIN}/about`, { ...GERMAN, baseUrl: ORIGIN }, [`/de/old ${ORIGIN}/de/about`]],
    ['/team/* /staff/:splat 301', TRANSLATED, ['/de/team/* /de/personal/:splat 301']],
    ['/find id=:id /staff/:id 302', GERMAN, ['/de/find id=:id /de/staff/:id 302']],
    ['/staff/* 200! Role=admin', TRANSLATED, ['/de/personal/* 200! Role=admin']],
    ['/staff/* /staff/:splat 200! Role=admin', GERMAN, ['/de/staff/* /de/staff/:splat 200! Role=admin']],
    ['/staff/* /de/login 302!', GERMAN, ['/de/staff/* /de/login 302!']],
    [
      '/ab* /ab:splat 200! Role=admin',
      TRANSLATED,
      ['/de/ueber-uns /de/ueber-uns 200! Role=admin', '/de/ueber-uns.html /de/ueber-uns.html 200! Role=admin'],
    ],
    ['/* /index.html 200', GERMAN, ['/de/* /de/index.html 200']],
    ['https://old.example/* https://example.org/:splat 301!', { ...GERMAN, baseUrl: ORIGIN }, []],
    ['/* https://example.com/ 301!', GERMAN, []],
    ['/ /en/ 302', { ...GERMAN, layout: 'prefixed' }, []],
    ['/* /de/:splat 302 Language=de', GERMAN, []],
    ['/about /de/ueber-uns 302 Language=de', TRANSLATED, []],
    ['/de/* /de/404.html 404', GERMAN, []],
    ['# /old /about', GERMAN, []],
    ['/staff/* /de/about 302! Country=aq', GERMAN, ['/de/staff/* /de/about 302! Country=aq']],
    ['/personal/* /staff/:splat 301!', TRANSLATED, []],
    [
      `${ORIGIN}/staff/* /gone 404!`,
      { ...GERMAN, layout: 'separate', baseUrl: { en: ORIGIN, de: 'https://example.de' } },
      ['https://example.de/staff/* /gone 404!'],
    ],
  ])('%s (%#)', async (rule, options, added) => {
    expect(await extended('_redirects', `${rule}\n`, options, { 'img/a.png': '' })).toBe(
      [...added, rule, ''].join('\n'),
    );
  });

  test('the author’s own rule for a locale’s path stays the only one', async () => {
    const text = '/old /about\n/de/old/ /de/\n';
    expect(await extended('_redirects', text)).toBe(text);
  });

  test('a copy leads to its page as the disk spells that', async () => {
    const text = await extended('_redirects', '/old /caf%C3%A9\n', GERMAN, { ['café.html'.normalize('NFD')]: HTML });
    expect(text).toContain('/de/old /de/cafe%CC%81\n');
  });

  test.each(['/staff/*', '/*'])('a rule that hides a forced one for %s is warned of', async (path) => {
    const site = await built({ ...PAGES, _redirects: `/de/* /de/404.html 404\n${path} /about 401!\n` }, GERMAN);
    expect(site.diagnostics).toMatchObject([{ code: 'unextended-rules', message: expect.stringContaining('line 2') }]);
  });
});

describe('robots.txt', () => {
  const robots = (...rules) => `User-agent: *\n${rules.map((rule) => `${rule}\n`).join('')}`;

  test.each([
    [['Disallow: /staff/ # Rota'], GERMAN, ['Disallow: /staff/ # Rota', 'Disallow: /de/staff/']],
    [['disallow:/staff'], TRANSLATED, ['disallow:/staff', 'disallow:/de/personal']],
    [['Disallow: /about.html$'], TRANSLATED, ['Disallow: /about.html$', 'Disallow: /de/ueber-uns.html$']],
    [['Disallow: /*/rates'], TRANSLATED, ['Disallow: /*/rates', 'Disallow: /de/*/s%C3%A4tze']],
    [['Disallow: /about?print'], TRANSLATED, ['Disallow: /about?print', 'Disallow: /de/ueber-uns?print']],
    [['Disallow: /', 'Allow: /$'], GERMAN, ['Disallow: /', 'Allow: /$', 'Allow: /de/$']],
    [
      ['Disallow: /*.html$', 'Allow: /staff/'],
      GERMAN,
      ['Disallow: /*.html$', 'Disallow: /de/*.html$', 'Allow: /staff/', 'Allow: /de/staff/'],
    ],
    [['Disallow: /de/', 'Allow: /staff/'], GERMAN, ['Disallow: /de/', 'Allow: /staff/']],
    [['Disallow:', 'Disallow: /*.html$'], GERMAN, ['Disallow:', 'Disallow: /*.html$']],
  ])('%j (%#)', async (rules, options, expected) => {
    expect(await extended('robots.txt', robots(...rules), options)).toBe(robots(...expected));
  });

  test.each([
    [robots('Disallow: /staff/'), TRANSLATED, ['/about.html', '/de/ueber-uns.html', '/', '/de/']],
    [robots('Disallow: /de/', 'Disallow: /staff', 'Allow: /staff/$'), GERMAN, ['/about.html', '/', '/staff/']],
    [robots('Disallow: /'), GERMAN, []],
    [`${robots('Disallow: /')}User-agent: Googlebot\nDisallow: /s\nDisallow: /a`, GERMAN, ['/', '/de/']],
    [`User-agent: GPTBot\nDisallow: /\n\n${robots('Disallow: /s', 'Disallow: /a')}`, GERMAN, ['/', '/de/']],
    [
      robots('Disallow: /wiki/s', 'Disallow: /wiki/a'),
      { ...GERMAN, baseUrl: `${ORIGIN}/wiki/` },
      ['/wiki/', '/wiki/de/'],
    ],
    [robots('Disallow: /s', 'Disallow: /a'), { ...GERMAN, baseUrl: `${ORIGIN}/wiki/` }, ['/wiki/', '/wiki/de/']],
  ])('what it disallows is nowhere in the sitemap (%#)', async (text, options, paths) => {
    const sitemap = (await built({ ...PAGES, 'robots.txt': text }, { baseUrl: ORIGIN, ...options })).read(
      'out/sitemap.xml',
    );
    const urls = paths.map((path) => ORIGIN + path);
    expect(locations(sitemap)).toEqual(urls);
    expect(new Set(Array.from(sitemap.matchAll(/href="(.*?)"/g), ([, url]) => url))).toEqual(new Set(urls));
  });

  test.each([...SAVINGS, ['as Latin-1', (text) => Buffer.from(text, 'latin1')]])(
    'saved %s, its lines keep their bytes',
    async (name, save) => {
      const [before, rule, after] = ['# Café\nUser-agent: *\n', 'Disallow: /staff/\n', 'Sitemap: /s.xml\n'];
      const site = await built({ ...PAGES, 'robots.txt': save(before + rule + after) }, { ...GERMAN, baseUrl: ORIGIN });
      const added = 'Disallow: /de/staff/\n';
      const expected = name.includes('spaces')
        ? save(before + rule) + added + save(after)
        : save(before + rule + added + after);
      expect(fs.readFileSync(site.at('out/robots.txt'))).toEqual(Buffer.from(expected));
      expect(site.read('out/sitemap.xml')).not.toContain('staff');
    },
  );
});

test.each([
  ['_headers', '/staff/*\n  A: b'],
  ['_redirects', '/old /about\n/* /index.html 200'],
  ['robots.txt', 'User-agent: *\nDisallow: /staff/\nAllow: /staff/pay/'],
])('%s is not extended twice, as when a generator keeps its folder', async (name, text) => {
  const once = await extended(name, text, TRANSLATED);
  expect(once).not.toBe(text);
  expect(await extended(name, once, TRANSLATED)).toBe(once);
});

describe('a rule file that cannot be extended', () => {
  const warningsOf = async (name, text, options = GERMAN) => {
    const site = await built({ ...PAGES, 'img/a.png': '', [name]: text }, options);
    if (options.layout !== 'separate') expect(site.read(`out/${name}`)).toBe(text);
    return site.diagnostics.map(({ message }) => /rules: (.*)\.$/.exec(message)[1]);
  };

  test.each([
    ['.htaccess', 'RewriteEngine On\nRewriteRule ^staff/ - [F]'],
    ['.htaccess', 'RedirectMatch 403 "^/(staff|img)/.*$"'],
    ['.htaccess', 'Redirect gone /staff'],
    ['.htaccess', 'RewriteRule ^(en/)?staff/ - [F]'],
    ['.htaccess', 'RewriteRule ^sta - [F]\nRewriteRule ^de/ - [E=LANG:de]'],
    [
      '.htaccess',
      'RewriteRule ^staff/ - [F]\nRedirect 301 /de/staff/alt.html /de/\nRewriteRule ^(.*)$ https://e.org/$1',
    ],
    ['.htaccess', 'RewriteCond %{THE_REQUEST} ^[A-Z]{3,9}\\ /staff/'],
    ['.htaccess', 'RewriteCond %{THE_REQUEST} \\s/staff/'],
    ['.htaccess', 'RedirectMatch 403 (?i)^/staff/'],
    ['.htaccess', 'RewriteRule ^staff/.*+ - [F]'],
    ['web.config', "<location\n  path='staff'>"],
    ['vercel.json', '{"redirects":[{"source":"/staff/:path*"},{"source":"/de/staff/old"}]}'],
    ['.htaccess', 'RewriteCond %{REQUEST_URI} ^/staff/ [NC]'],
    ['.htaccess', '<If "%{REQUEST_URI} =~ m#^/staff/#">'],
    ['.htaccess', 'SetEnvIf Request_URI "^/staff" closed'],
    ['staff/.htaccess', 'RewriteCond %{REQUEST_URI} ^/staff/'],
    ['web.config', '<configuration><location path="staff"></location></configuration>'],
    ['vercel.json', '{"headers":[{"source":"/staff/(.*)","headers":[]}]}'],
    ['firebase.json', '{"hosting":{"headers":[{"source":"/staff/**"}]}}'],
    ['staticwebapp.config.json', '{"routes":[{"route":"/staff/*","allowedRoles":["a"]}]}'],
    ['netlify.toml', '[[headers]]\n  for = "/staff/*"'],
    ['_routes.json', '{"include":["/staff/*"]}'],
  ])('%s says what to add (%#)', async (name, text) => {
    expect(await warningsOf(name, text)).toEqual(['/de/staff for /staff']);
    expect((await warningsOf(name, text, TRANSLATED))[0]).toContain('/de/personal for /staff');
  });

  test.each([
    [
      '.htaccess',
      'RewriteCond %{HTTPS} off\nRewriteRule ^(.*)$ https://%{HTTP_HOST}/$1 [R=301]\nErrorDocument 404 /404.html',
    ],
    ['.htaccess', '# RewriteRule ^staff/ - [F]\nRewriteBase /\nRewriteRule ^img/ - [L]\n<Files about.html>'],
    ['.htaccess', 'RewriteRule ^(de/)?staff/ - [F]'],
    ['.htaccess', 'RewriteRule staff/ - [F]\nRewriteRule wp-login\\.php - [F]'],
    [
      '.htaccess',
      'RewriteRule ^index\\.html$ - [L]\nRewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule . /index.html [L]',
    ],
    ['.htaccess', 'RewriteCond %{THE_REQUEST} ^GET\\ /(.*)\\.html\nRewriteRule ^shop$ /index.php'],
    ['firebase.json', '{"functions":[{"source":"functions"}],"hosting":{"headers":[{"source":"**/*.@(html|png)"}]}}'],
    [
      'vercel.json',
      '{"headers":[{"source":"/sitemap.xml"}],"rewrites":[{"source":"/api/:a*","destination":"/api/b"}]}',
    ],
    ['netlify.toml', 'path = "about.html"\n[[redirects]]\nfrom = "/*"\nto = "/index.html"'],
    ['.htaccess', 'RewriteRule ^staff/ - [F]\nRewriteRule ^de/staff/ - [F]'],
    ['.htaccess', 'RewriteRule ^([a-z]{2}/)?staff/ - [F]\nRewriteCond %{REQUEST_URI} !^/\\.well-known/'],
    ['staff/.htaccess', 'AuthUserFile /srv/staff/.htpasswd\nRewriteRule ^pay/ - [F]'],
    ['vercel.json', '{"rewrites":[{"source":"/api/:path*"},{"source":"/(.*)"},{"source":"/:path*"}]}'],
  ])('%s needs nothing (%#)', async (name, text) => {
    expect(await warningsOf(name, text)).toEqual([]);
  });

  test('an old address is named too', async () => {
    expect(await warningsOf('.htaccess', 'Redirect 301 /old.html /about.html')).toEqual(['/de/old.html for /old.html']);
  });

  test('a pattern for some locales does not serve the others', async () => {
    expect(await warningsOf('.htaccess', 'RewriteRule ^(de/)?staff/pay/ - [F]', { layout: 'prefixed' })).toEqual([
      '/en/staff/pay and /fr/staff/pay for /staff/pay',
    ]);
  });

  test('under the separate layout, a hand-written page leaves its locale’s folder', async () => {
    const files = { ...PAGES, 'de/geheim/index.html': HTML, '.htaccess': 'RewriteRule ^de/geheim/ - [F]' };
    const { diagnostics } = await built(files, { ...GERMAN, layout: 'separate' });
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('/geheim for /de/geheim') }]);
  });

  test('a locale’s own rewrite rules hide the root’s', async () => {
    const files = { ...PAGES, '.htaccess': 'RewriteRule rates - [F]', 'de/.htaccess': 'RewriteEngine On\n' };
    expect((await built(files, GERMAN)).diagnostics).toMatchObject([
      { message: expect.stringContaining('RewriteOptions') },
    ]);
  });

  test('a translated name is, in any layout', async () => {
    const options = { ...TRANSLATED, layout: 'separate' };
    expect(await warningsOf('staff/.htaccess', '<Files "rates.html">', options)).toEqual([
      '/personal/pay/sätze.html for /staff/pay/rates.html',
    ]);
    expect(await warningsOf('staff/.htaccess', '<FilesMatch "(rates|sätze)\\.html">', options)).toEqual([]);
    expect(await warningsOf('.htaccess', 'RewriteRule ^staff/ - [F]', { ...GERMAN, layout: 'separate' })).toEqual([]);
  });

  test('one in the project’s folder is found, with its line', async () => {
    const site = (await built(PAGES)).write({ 'netlify.toml': '[[redirects]]\nfrom = "/staff/*"\nto = "/"\n' });
    expect(site.run('build dist --locales de').stderr).toMatch(
      /^netlify\.toml:2: warning unextended-rules: .*\/de\/staff/,
    );
  });
});

test('the localizer extends a rule file that it is given, and warns of one that it is not', async () => {
  const localizer = await createLocalizer({
    config: false,
    catalogs: CATALOGS,
    files: [...Object.keys(PAGES), '_headers', 'robots.txt'],
  });
  expect(localizer.asset('_headers', '/about\n  A: b\n')[0].content).toContain('/fr/about\n  A: b');
  expect(localizer.asset('robots.txt')).toEqual([{ path: 'robots.txt' }]);
  expect(localizer.diagnostics).toMatchObject([{ code: 'unextended-rules', file: 'robots.txt' }]);
});

test('the examples of the manual are what a build writes', async () => {
  const manual = fs.readFileSync(`${ROOT}/docs/host-rules.md`, 'utf8');
  const [headers, redirects, robots, warning, apache] = Array.from(
    manual.matchAll(/^```\w+\n(.*?)^```/gms),
    ([, text]) => text,
  );
  const files = { 'members/index.html': HTML, '404.html': HTML };
  for (const [name, text] of Object.entries({ _headers: headers, _redirects: redirects, 'robots.txt': robots }))
    expect(await extended(name, text.replace(/^\n\/de\/.*\n.*\n|^.*\/de\/.*\n/gm, ''), GERMAN, files)).toBe(text);
  await extended('.htaccess', apache, GERMAN, files);
  const site = await built({ ...files, '.htaccess': apache.replace('(de/)?', '') }, GERMAN);
  expect(site.run('build dist --locales de').stderr).toBe(warning);
});
