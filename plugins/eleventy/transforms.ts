import { resolveSettings } from '../../src/config/settings.js';
import type { Options } from '../../src/index.js';
import { isHtmlFile } from '../../src/page/parse/file-types.js';
import type { MarkSyntax } from '../../src/page/parse/mark-lexer.js';
import type { EleventyConfig, Transform } from './eleventy-api.js';
import { closeEmptyMarks, hideMarks, showMarks } from './mark-protection.js';

/** Eleventy's own transforms make ids and bundles from what the marks say, and minify nothing. */
const ELEVENTYS_OWN = /^@11ty\//;

/** Gets the marks of each page through the site's transforms. `prepare` is applied to a page before all of them. */
export function guardTransforms(eleventy: EleventyConfig, options: Options, prepare: (html: string) => string): void {
  let syntax: MarkSyntax | undefined;
  eleventy.on('eleventy.before', async () => {
    // A fault in the options is reported after the build.
    syntax = await resolveSettings(options).catch(() => syntax);
  });
  const guard = (name: string, transform: Transform): Transform =>
    ELEVENTYS_OWN.test(name) ? transform : guardFromMinifier(transform, () => syntax);

  // Transforms run in the order of their keys, so the site's are taken out and put back after ours.
  const { transforms } = eleventy;
  const earlier = Object.entries(transforms);
  for (const [name] of earlier) Reflect.deleteProperty(transforms, name);
  eleventy.addTransform('html-l10n', (content, outputPath) =>
    syntax && isPage(content, outputPath) ? closeEmptyMarks(prepare(content), syntax) : content,
  );
  for (const [name, transform] of earlier) transforms[name] = guard(name, transform);
  const addTransform = eleventy.addTransform.bind(eleventy);
  eleventy.addTransform = (name, transform) => addTransform(name, guard(name, transform));
}

/**
 * A minifier takes our tags for blocks and removes the spaces beside them, or stops at a marker. So a transform that
 * removes white space, or fails, gets that page again with its marks hidden. Any other sees the marks as they are.
 */
function guardFromMinifier(transform: Transform, getSyntax: () => MarkSyntax | undefined): Transform {
  return async function (content, outputPath) {
    const syntax = getSyntax();
    const run = (html: unknown): unknown => transform.call(this, html, outputPath);
    if (!syntax || !isPage(content, outputPath)) return run(content);
    const [first] = await Promise.allSettled([Promise.resolve(content).then(run)]);
    const result = first.status === 'fulfilled' ? textOf(first.value) : undefined;
    const mayHaveMinified = first.status === 'rejected' || (!!result && countSpaces(result) < countSpaces(content));
    const hidden = mayHaveMinified ? hideMarks(content, syntax) : content;
    if (hidden === content) {
      if (first.status === 'rejected') throw first.reason;
      return first.value;
    }
    const second = await run(hidden);
    const text = textOf(second);
    return text === undefined ? second : showMarks(text);
  };
}

function isPage(content: unknown, outputPath: string | false): content is string {
  return typeof content === 'string' && !!outputPath && isHtmlFile(outputPath);
}

/** Some minifiers return bytes. */
function textOf(content: unknown): string | undefined {
  if (typeof content === 'string') return content;
  return content instanceof Uint8Array ? Buffer.from(content).toString() : undefined;
}

function countSpaces(html: string): number {
  return html.length - html.replace(/[\t\n\f\r ]+/g, '').length;
}
