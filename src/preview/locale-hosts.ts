// A router may work only at the root of a site. So for such a site under the separate layout, the preview gives each
// locale a host of its own, such as de.localhost, which browsers resolve to loopback.
import type { Settings } from '../config/settings.js';
import { splitLocale } from '../site/urls/locale-folders.js';
import type { UrlMap } from '../site/urls/url-map.js';
import { encodePath } from '../site/urls/url-paths.js';

export function hasLocaleHosts({ layout, keepTranslated }: Settings): boolean {
  return layout === 'separate' && keepTranslated;
}

/** The locale that an address is for. The preview's main address is the source locale's. */
export function localeOfHost({ hostname }: URL, map: UrlMap): string {
  return map.locales.find((locale) => hostname === `${locale.toLowerCase()}.localhost`) ?? map.sourceLocale;
}

/** A link to a locale's page that works from any host of the preview. Switchers have such links too. */
export function linkFromAnyHost(url: string, locale: string, map: UrlMap): string {
  return map.layout === 'separate' ? `/${encodePath(map.folderOf(locale))}${url}` : url;
}

/** Where such a link leads. `undefined` for any other address. */
export function addressOnLocaleHost({ pathname, search, port }: URL, map: UrlMap): string | undefined {
  const named = splitLocale(pathname.slice(1), map);
  return named && `http://${named.locale.toLowerCase()}.localhost${port && `:${port}`}/${named.rest}${search}`;
}
