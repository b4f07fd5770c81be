import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { defineConfig, L10nError, resolveConfig } from 'html-l10n';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';

const schema = createRequire(import.meta.url)('html-l10n/config.schema.json');
const matchesSchema = new Ajv({ strict: true, allowUnionTypes: true }).compile(schema);

function resolveFile(config) {
  const site = project({ 'html-l10n.config.json': JSON.stringify(config) });
  return resolveConfig({ config: site.at('html-l10n.config.json') });
}

test.each([
  {},
  { $schema: './node_modules/html-l10n/dist/config.schema.json', input: 'dist' },
  { locales: ['de', 'fr'], include: ['docs/**'], auto: true, layout: 'prefixed', minCoverage: 99.5, jobs: 2 },
  { locales: 'de', include: 'docs/**', instance: 'i18n', fallbacks: { gsw: 'de' }, targets: { 'a.json': 'src' } },
  { directory: 'po', extract: 'src/*.js', tables: { 'a.json': ['src/*.js'] } },
  { sources: { html: 'src/html/**/*', js: ['src/js/**/*'] } },
  { catalogs: { de: '' }, layout: 'separate', baseUrl: { en: 'https://example.org/' } },
  { variables: { year: 2026, phone: { en: '1', de: 2 } }, replacements: { '': { Basket: 'Cart' } } },
  { markerDelimiters: ['[[', ']]'], startDelimiter: '', functions: { say: [null, 'context', 'id'] } },
  { limits: { nesting: 2000, pageBytes: 1 } },
])('the schema and the product both accept %j', async (config) => {
  expect(matchesSchema(config), JSON.stringify(matchesSchema.errors)).toBe(true);
  await expect(resolveFile(config)).resolves.toBeTypeOf('object');
});

test.each([
  { sourceLocal: 'en' },
  { schema: 'config.schema.json' },
  { limits: { pagebytes: 1 } },
  { limits: { nesting: 2001 } },
  { input: '' },
  { locales: [1] },
  { extract: true },
  { sources: { htlm: ['src'] } },
  { sources: [1] },
  { auto: 'yes' },
  { layout: 'flat' },
  { jobs: 1.5 },
  { minCoverage: 101 },
  { markerDelimiters: ['[['] },
  { markerDelimiters: ['[[', ']]', '!'] },
  { functions: { say: ['context'] } },
  { functions: { say: ['id', 'count'] } },
  { translate: 'engine.js' },
])('the schema and the product both refuse %j', async (config) => {
  expect(matchesSchema(config)).toBe(false);
  await expect(resolveFile(config)).rejects.toBeInstanceOf(L10nError);
});

test('every key has a description', () => {
  const keys = Object.entries({ ...schema.properties, ...schema.properties.limits.properties });
  expect(keys.filter(([, { description }]) => !description)).toEqual([]);
  expect(schema.properties.sourceLocale.description).toBe('The language of the pages. Default: `en`.');
});

test('$schema is not part of the resolved config, from a file or from a caller', async () => {
  const config = { $schema: 'config.schema.json', auto: true };
  for (const resolved of [await resolveFile(config), await resolveConfig({ ...config, config: false })]) {
    expect(resolved.auto).toBe(true);
    expect(resolved).not.toHaveProperty('$schema');
  }
});

test('defineConfig returns its argument', () => {
  const config = { input: 'dist' };
  expect(defineConfig(config)).toBe(config);
});
