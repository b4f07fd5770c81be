import type { Occurrence } from '../../catalog/message-collection.js';
import { locationOf, type Translator } from '../../catalog/translator.js';
import { type Diagnostic, error, quote } from '../../diagnostics/diagnostics.js';
import { bareMessage, type Message } from '../../message/message.js';
import { NOTES } from '../../message/notes.js';
import { joinTextParts } from '../../message/parts.js';
import type { Project } from '../../project/project.js';
import { pageFor, type PageGroup } from './page-groups.js';
import { segmentFault } from './path-segment.js';

/** Replaces each folder's name and the file's stem. `index` and `404` stay, since hosts look for those names. */
function mapSegments(page: string, change: (message: Message) => string): string {
  const [, stem = '', extension = ''] = /^(.*)(\.\w+)$/s.exec(page) ?? [];
  const segments = stem.split('/');
  const isFixed = (segment: string, index: number): boolean =>
    !/\p{L}/u.test(segment) || (index === segments.length - 1 && /^index$/i.test(segment));
  return (
    segments
      .map((segment, index) =>
        isFixed(segment, index)
          ? segment
          : change(bareMessage(segment.normalize(), 'literal', 'url', NOTES.pathSegment)),
      )
      .join('/') + extension
  );
}

/** The segments of all pages' paths, as messages. There are none unless `translatePaths` is set. */
export function pathOccurrences(groups: ReadonlyMap<string, PageGroup>, { settings, locales }: Project): Occurrence[] {
  const occurrences: Occurrence[] = [];
  for (const group of settings.translatePaths ? groups.values() : []) {
    const shownIn = locales.filter((locale) => pageFor(group, locale) !== undefined);
    mapSegments(group.path, (message) => {
      occurrences.push({ message, file: group.path, line: 0, shownIn });
      return '';
    });
  }
  return occurrences;
}

export function translatePath(page: string, translator: Translator, diagnostics: Diagnostic[]): string {
  return mapSegments(page, (message) => {
    const translation = translator.translate(message, undefined, diagnostics);
    const segment = translation ? joinTextParts(translation.parts).trim().normalize() : message.singular.id;
    const fault = translation && segmentFault(segment);
    if (!fault) return segment;
    const text = `${quote(segment)} cannot be a URL segment: ${fault}.`;
    diagnostics.push(error('bad-path', text, translation.match && locationOf(translation.match)));
    return message.singular.id;
  });
}
