import fs from 'node:fs';
import { directionOf, nativeName } from '../../locale/tag.js';
import { escapeAttribute, escapeText } from '../../page/parse/escape-context.js';
import { DEFAULT_SWITCHER_ITEM, renderSwitcherItems } from '../../page/slots/switcher.js';
import type { Listing } from '../urls/listing.js';
import type { PageGroup } from '../urls/page-groups.js';
import { CHOICE_SCRIPT, type UrlMap } from '../urls/url-map.js';

export function choiceScript(): string {
  return fs.readFileSync(new URL('../../runtime/language-choice.js', import.meta.url), 'utf8');
}

/** The page that picks a language at a URL with no locale. Its only words are the languages' own names, so it needs no translation. */
export function pickerPage(
  group: PageGroup,
  map: UrlMap,
  { strippedUrlSuffix, withheld }: Listing,
  hasScript: boolean,
): string {
  const { sourceLocale } = map;
  const versions = map.listedVersions(group, false, strippedUrlSuffix);
  const alternates = (map.alternates(group, strippedUrlSuffix, withheld) ?? []).map(
    ({ locale, url }) => `<link rel="alternate" hreflang="${locale}" href="${escapeAttribute(url)}">\n`,
  );
  const scriptUrl = escapeAttribute(map.urlOf(CHOICE_SCRIPT, sourceLocale, false));
  const script = hasScript ? `<script type="module" src="${scriptUrl}"></script>\n` : '';
  return `<!doctype html>
<html lang="${sourceLocale}"${directionOf(sourceLocale) === 'rtl' ? ' dir="rtl"' : ''}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeText(versions.map(({ locale }) => nativeName(locale)).join(' · '))}</title>
${alternates.join('')}${script}</head>
<body>
<nav><ul id="l10n-picker">${renderSwitcherItems(DEFAULT_SWITCHER_ITEM, versions)}</ul></nav>
</body>
</html>
`;
}
