import type { EleventyConfig, Middleware } from './eleventy-api.js';

let prepare = (): Promise<void> => Promise.resolve();

// Always the same function, since Eleventy restarts its server when a reloaded config gives it another.
const middleware: Middleware = (_request, _response, next) => void prepare().then(next, next);

/** Has Eleventy's server wait for `step` before it answers a request. */
export function beforeEachRequest(eleventy: EleventyConfig, step: () => Promise<void>): void {
  prepare = step;
  eleventy.setServerOptions({ middleware: [middleware] });
}
