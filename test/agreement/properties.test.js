import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { check, createLocalizer, extract, formatDiagnostic, L10nError, serve, status } from 'html-l10n';
import { expect, test } from 'vitest';
import { request } from '../preview/support.js';
import { BIN, project } from '../support/project.js';
import { elements, MANIFEST } from '../support/site.js';
import { generatedSite } from './generated-sites.js';

const SEED = Number(process.env.SEED ?? 20261218);
const RUNS = Number(process.env.RUNS ?? 25);

function setUp({ files, catalogs, config }) {
  const site = project({
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`dist/${file}`, text])),
    ...Object.fromEntries(Object.entries(catalogs).map(([locale, text]) => [`l10n/${locale}.po`, text])),
    'html-l10n.config.json': JSON.stringify({ ...config, input: 'dist' }),
  });
  // Each job names a file from where it stands.
  const plain = (line) => line.replaceAll(`${site.dir}/`, '').replaceAll('dist/', '');
  const lines = (diagnostics) =>
    diagnostics.map((each) => plain(typeof each === 'string' ? each : formatDiagnostic(each))).sort();
  return { ...site, files, lines, options: { config: site.at('html-l10n.config.json') } };
}

function throughCommand(site) {
  const { stdout } = spawnSync(process.execPath, [BIN, 'build', '--format', 'json'], {
    cwd: site.dir,
    encoding: 'utf8',
  });
  const { ok, locales, diagnostics } = JSON.parse(stdout);
  const output = ok ? site.tree('dist-l10n') : {};
  delete output[MANIFEST];
  return { ok, output, locales, diagnostics: site.lines(diagnostics) };
}

async function throughLocalizer({ files, options, lines }) {
  const paths = Object.keys(files).sort();
  const localizer = await createLocalizer({ ...options, files: paths, read: (path) => files[path] });
  const output = {};
  for (const path of paths.filter((file) => file.endsWith('.html'))) {
    const page = localizer.parse(files[path], { path });
    for (const result of page.locales.map(page.render)) output[result.path] = result.html;
  }
  for (const file of paths.filter((path) => !path.endsWith('.html')))
    for (const { path, content = files[file] } of localizer.asset(file, files[file])) output[path] = content;
  for (const { path, content } of localizer.siteFiles({ sitemap: files['sitemap.xml'] })) output[path] = content;
  return { ok: true, output, locales: localizer.coverage(), diagnostics: lines(localizer.diagnostics) };
}

async function throughPreview({ options, lines }, paths) {
  const preview = await serve({ ...options, port: 0 });
  const { origin, pathname } = new URL(preview.url);
  // A page that a script fetches has no toolbar.
  const get = async (path) => (await request(origin, encodeURI(path), { headers: { 'sec-fetch-dest': 'empty' } })).text;
  try {
    const output = {};
    for (const path of paths) output[path] = await get(pathname + path);
    const overview = await get('/__l10n/');
    const percents = elements(overview, 'strong').map(({ text }) => parseFloat(text));
    return { output, percents, diagnostics: lines(elements(overview, 'samp').map(({ text }) => text)) };
  } finally {
    await preview.close();
  }
}

const coverageOf = (locales) =>
  locales
    .filter(({ locale }) => locale !== 'en')
    .map(({ locale, translated, fuzzy, missing, invalid }) => ({ locale, translated, fuzzy, missing, invalid }));

/** The lines of `check` that a build has too, with the severity that they have there. */
const asInBuild = (lines) =>
  lines
    .filter((line) => !/ error (?:missing|stale)-message:/.test(line))
    .map((line) => line.replace('error invalid-translation', 'warning invalid-translation'))
    .sort();

test('every job finds the same pages, diagnostics and coverage', async () => {
  const property = fc.asyncProperty(generatedSite, async (generated) => {
    const site = setUp(generated);
    const built = throughCommand(site);
    const checked = await check(site.options);
    expect(asInBuild(site.lines(checked.diagnostics))).toEqual(built.diagnostics);

    // The preview shows the separate layout as folders of one address, so its pages differ.
    const served = generated.config.layout === 'separate' ? {} : built.output;
    const previewed = await throughPreview(site, Object.keys(served));
    expect(previewed.output).toEqual(served);
    expect(previewed.diagnostics).toEqual(built.diagnostics);
    expect(previewed.percents).toEqual(checked.locales.map(({ percent }) => percent));
    if (!built.ok) {
      await expect(throughLocalizer(site)).rejects.toThrow(L10nError);
      return;
    }
    expect(await throughLocalizer(site)).toEqual(built);
    expect(coverageOf(checked.locales)).toEqual(coverageOf(built.locales));
    expect(coverageOf((await status(site.options)).locales)).toEqual(coverageOf(built.locales));
    const extracted = await extract(site.options);
    expect(coverageOf((await status(site.options)).locales)).toEqual(coverageOf(extracted.locales));
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
});
