import { expect, test } from 'vitest';
import { workspace } from '../catalog/workspace.js';
import { plural } from '../support/messages.js';

test.each(['{{ n }}', '{% count %}', '<%= n %>', '${n}'])(
  'an HTML template may have %s as its count',
  async (count) => {
    const site = workspace({ 'card.html': plural(count) });
    const result = await site.extract({ input: undefined, locales: ['de'], sources: [site.at('card.html')] });
    expect(result.diagnostics).toEqual([]);
    expect(Object.keys(site.entries())).toEqual(['One seat']);
  },
);
