import { attempt } from '../../src/files/attempt.js';
import type { EleventyConfig } from './eleventy-api.js';
import { ESCAPED_TAG, MARKER, TAG } from './mark-syntax.js';

const MARK = new RegExp(`${TAG}|${ESCAPED_TAG}|${MARKER}`, 'gi');
/** Such as `%url%`. Letters in percent-encoding look the same, so it counts only in a URL that is not validly encoded. */
const PLACEHOLDER = /%#?[\p{L}_][\p{L}\p{N}_.-]*%/gu;
/** A URL that starts with a mark may turn out to be absolute. With a scheme in front, plugins take it for that. */
const SCHEME = 'l10n-mark:';
const HIDDEN = new RegExp(`(?:^${SCHEME})?l10nx([\\da-f]+)x`, 'g');

function hide(mark: string, offset: number): string {
  return `${offset === 0 ? SCHEME : ''}l10nx${Buffer.from(mark).toString('hex')}x`;
}

function hideInUrl(url: string): string {
  const withoutMarks = url.replace(MARK, hide);
  const isValid = attempt(() => decodeURIComponent(withoutMarks)) !== undefined;
  return isValid ? withoutMarks : withoutMarks.replace(PLACEHOLDER, hide);
}

function showInUrl(url: string): string {
  return url.replace(HIDDEN, (_, hex: string) => Buffer.from(hex, 'hex').toString());
}

/**
 * Eleventy's plugins for URLs decode and encode them. InputPathToUrl stops at `%url%`, and HtmlBase would encode a
 * marker. So each is a plain word while those plugins work.
 */
export function keepMarksInUrls({ htmlTransformer }: EleventyConfig): void {
  // posthtml changes a page's bytes, so we use it only where another plugin makes it run anyway.
  const enabled = (context: unknown): boolean =>
    htmlTransformer.callbacks.html?.some(
      (callback) => callback.fn !== hideInUrl && callback.fn !== showInUrl && callback.enabled(context),
    ) ?? false;
  htmlTransformer.addUrlTransform('html', hideInUrl, { priority: Infinity, enabled });
  htmlTransformer.addUrlTransform('html', showInUrl, { priority: -Infinity, enabled });
}
