import { createHash } from 'node:crypto';
import { type Diagnostic, formatDiagnostic, isError, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { directionOf, isPseudoLocale, nativeName } from '../locale/tag.js';
import { messageKey } from '../message/message.js';
import { escapeAttribute } from '../page/parse/escape-context.js';
import { forEachStartTag } from '../page/parse/tags.js';
import type { SitePage } from '../site/site-page.js';
import { switcherVersions } from '../site/urls/page-links.js';
import { describeMessages, distinctMessages, isEditable } from './messages.js';
import type { PageData } from './protocol.js';
import type { Snapshot } from './snapshot.js';

/** All of the preview's own URLs start so. */
export const OWN_PATH = '/__l10n/';

/** What is needed to answer one request. */
export interface Visit {
  snapshot: Snapshot;
  origin: string;
  token: string;
  errors: Diagnostic[];
}

/** A hash that changes whenever an open page must reload. It includes the token, so a restart of the preview changes it too. */
export function siteStateHash({ snapshot, token, errors }: Omit<Visit, 'origin'>): string {
  return createHash('sha1')
    .update(JSON.stringify([snapshot.version, token, errors]))
    .digest('hex');
}

function nameOf(locale: string): string {
  return isPseudoLocale(locale) ? 'Pseudo-locale' : nativeName(locale);
}

/** Adds the toolbar's script before the first element of the head, where it is least likely to affect the site's CSS selectors. */
export function withToolbar(
  html: string,
  visit: Visit,
  page?: PageData['page'],
  faults: readonly Diagnostic[] = [],
): string {
  const data: PageData = {
    token: visit.token,
    version: siteStateHash(visit),
    faults: sortDiagnostics([...visit.errors, ...faults]).map(formatDiagnostic),
    page,
  };
  const script = `<script type="module" src="${visit.origin}${OWN_PATH}client/main.js" data-l10n-preview="${escapeAttribute(JSON.stringify(data))}"></script>`;
  let place: number | undefined;
  forEachStartTag(html, ({ name, start }) => {
    if (name !== 'html' && name !== 'head') place ??= start;
  });
  return html.slice(0, place) + script + html.slice(place ?? html.length);
}

/** A page as `build` renders it, with numbered comments around its messages. */
export function renderWithComments(page: SitePage, locale: string): string {
  const numbers = new Map(Array.from(distinctMessages(page).keys(), (key, number) => [key, number]));
  return page.render(
    locale,
    [],
    (message, text) => `<!--l10n:${numbers.get(messageKey(message))}-->${text}<!--/l10n-->`,
  );
}

/** A page with comments around its messages, and the toolbar. */
export function previewPage(visit: Visit, file: string, locale: string): string {
  const { snapshot } = visit;
  const page = snapshot.parse(file, locale);
  const messages = distinctMessages(page);
  const html = renderWithComments(page, locale);

  const { map } = snapshot.withPseudoLocales;
  const group = map.groupOf(file);
  const versions = group
    ? switcherVersions(group, map, false).map((version) => ({ ...version, name: nameOf(version.locale) }))
    : [];
  const { hydration } = page.scanned;
  const data = {
    file,
    locale,
    direction: directionOf(locale),
    sourceLocale: map.sourceLocale,
    isEditable: isEditable(snapshot, locale),
    versions,
    messages: describeMessages(snapshot, messages, locale),
    frameworkScope:
      hydration && snapshot.settings.keepTranslated ? (hydration.framework.scope ?? 'title, body') : undefined,
  };
  const faults = [...page.scanned.diagnostics, ...(page.hydrationFaults([locale]) ?? [])];
  return withToolbar(html, visit, data, faults.filter(isError));
}
