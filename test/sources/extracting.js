import { po } from 'gettext-parser';
import { extract } from 'html-l10n';
import { project } from '../support/project.js';

/** The entries of PO text, without the header. */
export function entriesOf(text) {
  return Object.values(po.parse(text).translations)
    .flatMap(Object.values)
    .filter(({ msgid }) => msgid);
}

/** The sorted messages of PO text, each as `context::id//plural`. */
export function idsOf(text) {
  return entriesOf(text)
    .map(({ msgctxt, msgid, msgid_plural }) => [msgctxt && `${msgctxt}::`, msgid, msgid_plural && `//${msgid_plural}`])
    .map((parts) => parts.join(''))
    .sort();
}

/** A project with a config, and the options that make the API read it. */
export function configured(config, files) {
  const site = project({ ...files, 'html-l10n.config.json': JSON.stringify(config) });
  return { site, options: { config: site.at('html-l10n.config.json') } };
}

/** Extracts from one source file. */
export async function extractFrom(name, content, config = {}) {
  const { site, options } = configured({ sources: [name], lineNumbers: true, ...config }, { [name]: content });
  const { diagnostics } = await extract(options);
  const template = site.read('l10n/messages.pot');
  const byId = (kind) => Object.fromEntries(entriesOf(template).map((entry) => [entry.msgid, entry.comments?.[kind]]));
  return { ids: idsOf(template), places: byId('reference'), notes: byId('extracted'), diagnostics };
}
