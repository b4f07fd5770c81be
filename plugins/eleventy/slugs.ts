import type { EleventyConfig, PosthtmlNode } from './eleventy-api.js';
import { ESCAPED_TAG, TAG } from './mark-syntax.js';

const ID_PLUGIN = '11ty/eleventy/id-attribute';

/** Wraps each escaped tag in a node that the id plugin skips, and that adds no tag to the output. */
function hideEscapedTags(nodes: PosthtmlNode[]): PosthtmlNode[] {
  return nodes.flatMap((node): PosthtmlNode[] => {
    if (typeof node !== 'string')
      return [Array.isArray(node.content) ? { ...node, content: hideEscapedTags(node.content) } : node];
    return node
      .split(new RegExp(`(${ESCAPED_TAG})`, 'is'))
      .map((piece, index) =>
        index % 2 === 0 ? piece : { tag: false, attrs: { 'eleventy:id-ignore': '' }, content: [piece] },
      );
  });
}

function visitHeadings(nodes: PosthtmlNode[]): void {
  for (const node of nodes) {
    if (typeof node === 'string' || !Array.isArray(node.content)) continue;
    if (/^h[1-6]$/i.test(node.tag || '')) node.content = hideEscapedTags(node.content);
    else visitHeadings(node.content);
  }
}

/** Keeps the marks of a title out of the slugs and heading ids that are made from it. */
export function keepMarksOutOfSlugs(eleventy: EleventyConfig): void {
  const tags = new RegExp(`${TAG}|${ESCAPED_TAG}`, 'gis');
  for (const name of ['slugify', 'slug']) {
    const slugify = eleventy.getFilter(name);
    if (slugify)
      eleventy.addFilter(name, function (text, ...rest) {
        return slugify.call(this, typeof text === 'string' ? text.replace(tags, '') : text, ...rest);
      });
  }
  const { htmlTransformer } = eleventy;
  htmlTransformer.addPosthtmlPlugin('html', () => visitHeadings, {
    priority: 1,
    // posthtml changes a page's bytes, so we use it only where the id plugin makes it run anyway.
    enabled: () => htmlTransformer.plugins.html?.some(({ name }) => name === ID_PLUGIN) ?? false,
  });
}
