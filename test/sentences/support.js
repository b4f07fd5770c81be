import { accept, build, check, extract, fill, status } from 'html-l10n';
import { po } from '../support/fixtures.js';
import { project } from '../support/project.js';

/** A site of one fragment in auto mode, whose German catalog has `parts`. Each job takes further options. */
export function siteWith(html, ...parts) {
  const self = project({ 'site/index.html': html, 'l10n/de.po': po('de', ...parts) });
  const shared = { config: false, input: self.at('site'), catalogs: self.at('l10n'), auto: true };
  const jobs = Object.entries({ accept, build, check, extract, fill, status }).map(([name, job]) => [
    name,
    (options) => job({ ...shared, ...options }),
  ]);
  return {
    ...self,
    ...Object.fromEntries(jobs),
    catalog: () => self.read('l10n/de.po').replace(/"\n"/g, ''),
    async german(options) {
      await build({ ...shared, ...options });
      return self.read('site-l10n/de/index.html');
    },
  };
}
