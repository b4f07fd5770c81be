import type { EleventyConfig, Middleware } from './eleventy-api.js';

let prepare = (): Promise<void> => Promise.resolve();

// Eleventy restarts its server if a reloaded config has another middleware function, so this one is made only once.
const middleware: Middleware = (_request, _response, next) => void prepare().then(next, next);

/** Has Eleventy's server wait for `step` before it answers a request. */
export function beforeEachRequest(eleventy: EleventyConfig, step: () => Promise<void>): void {
  prepare = step;
  eleventy.setServerOptions({ middleware: [middleware] });
}
