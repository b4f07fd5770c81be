import type { Occurrence } from '../catalog/message-collection.js';
import { type Diagnostic, quote, warning } from '../diagnostics/diagnostics.js';
import { messageKey } from '../message/message.js';
import { displayNameOf } from '../project/input.js';
import { scanSitePage, type SitePage } from './site-page.js';
import type { Site } from './site.js';

/** Warns of each visible text of a page that nobody marked. */
export function findUnmarkedText({ project, input, hasEntry }: Site, { file, scanned }: SitePage): Diagnostic[] {
  const name = displayNameOf(input, file);
  const inAutoMode = { ...project, settings: { ...project.settings, auto: true } };
  const all = scanSitePage({ project: inAutoMode, input, hasEntry }, file).occurrences();
  // Auto mode changes no id, so whatever it finds in addition is unmarked.
  const placeOf = ({ message, line, column }: Occurrence): string => `${line}:${column}:${messageKey(message)}`;
  const marked = new Set(scanned.occurrences().map(placeOf));
  return all
    .filter((occurrence) => !marked.has(placeOf(occurrence)))
    .map(({ message, line, column }) =>
      warning('unmarked-text', `${quote(message.singular.id)} is not marked. Give it translate, or translate="no".`, {
        file: name,
        line,
        column,
      }),
    );
}
