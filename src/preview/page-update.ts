import type { LiveSite } from './live-site.js';
import { describeMessages, distinctMessages } from './messages.js';
import { renderWithComments, siteStateHash } from './pages.js';
import type { Edit, PageUpdate } from './protocol.js';
import type { Snapshot } from './snapshot.js';

/**
 * What an open page needs to show a saved edit without a reload. `before` is the site that the page was rendered from.
 * Returns `undefined` if the page must reload.
 */
export function pageUpdate(site: LiveSite, before: Snapshot, edit: Edit, token: string): PageUpdate | undefined {
  const { file, locale } = edit;
  const oldPage = before.parse(file, locale);
  // A framework holds on to the nodes that it hydrated, so they must not be replaced under it.
  if (oldPage.scanned.hydration) return undefined;
  const snapshot = site.current();
  // The list of errors at the top of the page is drawn only when it loads.
  if (site.errors.length > 0 || !snapshot.served.map.isPage(file)) return undefined;
  const newPage = snapshot.parse(file, locale);
  return {
    version: siteStateHash({ snapshot, token, errors: site.errors }),
    before: renderWithComments(oldPage, locale),
    after: renderWithComments(newPage, locale),
    messages: describeMessages(snapshot, distinctMessages(newPage), locale),
  };
}
