import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layerRules } from '../scripts/layer-rules.js';
import { ROOT } from './support/project.js';

const eslint = new ESLint({
  cwd: ROOT,
  overrideConfigFile: true,
  overrideConfig: [{ files: ['**/*.ts'], languageOptions: { parser: ts.parser } }, ...layerRules(`${ROOT}src`)],
});

test.each([
  ['site/a.ts', "import { b } from '../page/page.js';", 0],
  ['page/a.ts', "import type { B } from '../site/site.js';", 1],
  ['page/parse/a.ts', "export * from '../marks/phrase.js';", 1],
  ['site/urls/a.ts', "import '../../files/access.js';", 0],
  ['site/urls/a.ts', "await import('../files/sitemap.js');", 1],
  ['runtime/a.ts', "import '../text/json.js';", 1],
])('in %s, the linter finds in %s as many upward imports as %i', async (file, code, count) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-syntax'));
});
