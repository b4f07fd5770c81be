import type { Options } from '../config/options.js';
import { resolveSettings } from '../config/settings.js';
import type { Preview } from '../preview/preview.js';

export interface ServeOptions extends Options {
  /** Default: 4810, or any free one if that is taken. */
  port?: number;
}

/**
 * Serves every locale from memory on loopback, with an editor for translations in each page.
 *
 * @example
 * const preview = await serve({ input: 'dist' });
 * console.log(preview.url);
 */
export async function serve({ port, ...options }: ServeOptions = {}): Promise<Preview> {
  const { startPreview } = await import('../preview/server.js');
  return startPreview(await resolveSettings(options), port);
}
