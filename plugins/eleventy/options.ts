import type { Options } from '../../src/index.js';

export interface PluginOptions extends Options {
  /** Keeps the catalogs current from the rendered pages. */
  extract?: boolean;
  /** For a site that renders a page for each locale: a page's locale, from its output path, such as `_site/de/index.html`. */
  langCallback?: (outputPath: string) => string | undefined;
}
