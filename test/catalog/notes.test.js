import { expect, test } from 'vitest';
import { pageOf, workspace } from './workspace.js';

test('the translator is told to keep an element that only a later use gives an id', async () => {
  const site = workspace({
    'site/a.html': pageOf('You have <span>0</span> items'),
    'site/b.html': pageOf('You have <span id="count">0</span> items'),
  });
  await site.extract({ locales: ['de'] });
  expect(site.entries()['You have <span>0</span> items'].extracted).toContain('keep it');
});
