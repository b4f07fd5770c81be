import { type Catalog, type Entry, isFuzzy } from '../catalog/catalog.js';
import { EntryIndex } from '../catalog/entry-index.js';
import { pluralRuleOf } from '../catalog/header.js';
import { notesOf } from '../catalog/message-collection.js';
import { previousField } from '../catalog/previous.js';
import { fromRaw } from '../catalog/raw-entry.js';
import type { Translator } from '../catalog/translator.js';
import { displayPath } from '../files/access.js';
import { exampleCounts, type PluralRule, usualPluralRule } from '../locale/plural-rules.js';
import { isPseudoLocale } from '../locale/tag.js';
import { type Message, messageKey } from '../message/message.js';
import { formatId, formatIdTag } from '../message/parts.js';
import { withNewWording } from '../message/replacements.js';
import { catalogFile } from '../project/project.js';
import type { SitePage } from '../site/site-page.js';
import type { EditableMessage, Insert, MessageAddress, Status } from './protocol.js';
import type { Snapshot } from './snapshot.js';
import { diffWords } from './word-diff.js';

/** A page's messages by key, each once. */
export function distinctMessages(page: SitePage): Map<string, Message> {
  const messages = new Map<string, Message>();
  for (const message of [...page.scanned.messages, ...page.scriptMessages()]) {
    const known = messages.get(messageKey(message));
    if (!known || (message.plural && !known.plural)) messages.set(messageKey(message), message);
  }
  return messages;
}

export function isEditable({ project, settings }: Snapshot, locale: string): boolean {
  return (
    project.locales.includes(locale) &&
    !isPseudoLocale(locale) &&
    (locale !== settings.sourceLocale || project.files.has(locale))
  );
}

/** The message as translators get it: in its new wording, if it is being renamed. */
function toTranslate({ settings }: Snapshot, message: Message): Message {
  return withNewWording(message, settings.replacements) ?? message;
}

/** The message that a request is about. `undefined` if its page no longer has it, or the locale cannot be edited. */
export function findMessage(snapshot: Snapshot, { file, locale, key }: MessageAddress): Message | undefined {
  if (!snapshot.served.map.isPage(file) || !isEditable(snapshot, locale)) return undefined;
  const message = distinctMessages(snapshot.parse(file)).get(key);
  return message && toTranslate(snapshot, message);
}

/** To the editor, every translation that waits for review is fuzzy, whether or not the build shows it meanwhile. */
export function editorStatus(translator: Translator, message: Message): Status {
  const status = translator.statusOf(message, []);
  return status === 'stale' ? 'fuzzy' : status;
}

/** A fingerprint of an entry, to notice if it changes on disk while the editor is open. A missing entry counts as empty. */
export function entryFingerprint(entry: Entry | undefined): string {
  return entry?.forms.some(Boolean) ? JSON.stringify([entry.forms, entry.plural, isFuzzy(entry)]) : '';
}

/** The forms that a message shows. An entry may have more, if its message is also used as a plural. */
export function formIndexes(message: Message, entry: Entry | undefined, rule: PluralRule): number[] {
  if (message.plural) return Array.from({ length: rule.count }, (_, form) => form);
  return [entry?.plural === undefined ? 0 : rule.formOf(1)];
}

/** The catalog that a locale's edits are saved to, if it exists yet, and the plural rule that applies. */
export function writableCatalog(
  { project, catalogs }: Snapshot,
  locale: string,
): { catalog: Catalog | undefined; rule: PluralRule } {
  const own = catalogs.get(locale) ?? [];
  const catalog =
    own.find(({ file }) => file === displayPath(catalogFile(project, locale))) ??
    (own.length === 1 ? own[0] : undefined);
  const [first] = own;
  return { catalog, rule: first ? pluralRuleOf(first, locale) : usualPluralRule(locale) };
}

function insertsOf({ singular, plural }: Message): Insert[] {
  const inserts = [singular, plural ?? []]
    .flat()
    .flatMap(({ id, elements, placeholders }) => [
      ...elements.map((element) =>
        element.kind === 'pair'
          ? { before: formatIdTag(element, false), after: `</${element.name}>` }
          : { before: formatId([{ kind: 'whole', element }]), after: '' },
      ),
      ...placeholders.filter(({ token }) => id.includes(token)).map(({ token }) => ({ before: token, after: '' })),
    ]);
  return [...new Map(inserts.map((insert) => [insert.before, insert])).values()];
}

/** All that the editor shows of some messages in one locale. */
export function describeMessages(
  snapshot: Snapshot,
  messages: ReadonlyMap<string, Message>,
  locale: string,
): EditableMessage[] {
  if (messages.size === 0) return [];
  const { settings, catalogs } = snapshot;
  const { catalog, rule } = writableCatalog(snapshot, locale);
  const index = new EntryIndex(catalog?.entries ?? []);
  const sourceIndex = new EntryIndex(catalogs.get(settings.sourceLocale)?.[0]?.entries ?? []);
  const translator = snapshot.siteOf(locale).translatorFor(locale);
  const examples = exampleCounts(rule);

  return Array.from(messages, ([key, original]) => {
    const message = toTranslate(snapshot, original);
    const own = index.own(message);
    const match = translator.chain
      .filter((link) => link.locale === locale)
      .map((link) => translator.match(link, message))
      .find(Boolean);
    const entry = match?.isRaw ? fromRaw(match.entry, message, rule, settings) : (match?.entry ?? own);
    const keyText = message.syntax === 'key' ? sourceIndex.own(message)?.forms[0] : undefined;
    const notes = `${notesOf({ message, comments: [message.comment] }, settings.basePath)}\n${entry?.comments ?? ''}`;
    const previous = entry && isFuzzy(entry) ? previousField(entry, 'msgid') : undefined;
    return {
      key,
      context: keyText ? message.singular.id : message.context,
      source: [keyText || message.singular.id, message.plural?.id ?? []].flat(),
      notes: notes.split('\n').filter(Boolean),
      previous,
      changes: previous === undefined || keyText ? undefined : diffWords(previous, message.singular.id),
      status: editorStatus(translator, original),
      fields: formIndexes(message, entry, rule).map((form) => ({
        text: entry?.forms[form] ?? '',
        counts: message.plural && examples[form],
      })),
      inserts: insertsOf(message),
      base: entryFingerprint(own),
    };
  });
}
