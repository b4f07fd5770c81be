import { createLocalizer, L10nError } from 'html-l10n';
import { expect } from 'vitest';
import { po } from './fixtures.js';

/** A localizer that reads nothing from disk. It has an empty German catalog, unless `catalogs` says otherwise. */
export function localizer(options = {}) {
  return createLocalizer({ config: false, catalogs: { de: po('de') }, ...options });
}

export async function messages(html, options) {
  return (await localizer(options)).parse(html).messages;
}

/** The ids of a page. One with a context is `context|id`, and a plural is `id // plural`. */
export async function ids(html, options) {
  return (await messages(html, options)).map(
    ({ id, context, plural }) => `${context ? `${context}|` : ''}${id}${plural === undefined ? '' : ` // ${plural}`}`,
  );
}

export async function render(html, locale, options) {
  return (await localizer(options)).parse(html).render(locale);
}

/** Renders with a German catalog of `entries`: PO text, or an object of ids and translations. */
export function german(html, entries = {}, options = {}) {
  return render(html, 'de', { catalogs: { de: po('de', entries) }, ...options });
}

/** The `L10nError` that a promise must be rejected with. */
export async function failure(promise) {
  const outcome = await promise.catch((error) => error);
  expect(outcome).toBeInstanceOf(L10nError);
  return outcome;
}

export function plural(count, one = 'One seat', other = '%#num% seats') {
  return `<l10n:n #num="${count}"><l10n:singular>${one}</l10n:singular><l10n:plural>${other}</l10n:plural></l10n:n>`;
}
