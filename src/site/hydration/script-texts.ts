// Makes messages of the texts in script-texts.json. Each is read as a small page, so it has the id and the rules that
// it would have in any other page.
import path from 'node:path';
import type { Occurrence } from '../../catalog/message-collection.js';
import { type Diagnostic, quote, warning } from '../../diagnostics/diagnostics.js';
import { displayPath } from '../../files/access.js';
import { VOID_ELEMENTS } from '../../message/parts.js';
import { hasEndTag, tokenize, elementsInId } from '../../message/tokens.js';
import { type ScannedPage, scanPage } from '../../page/page.js';
import { traitsOf } from '../../page/parse/element-kinds.js';
import { escapeText } from '../../page/parse/escape-context.js';
import { catalogFolder, type Project } from '../../project/project.js';
import { EVERY_PAGE, SCRIPT_TEXTS_NAME } from '../../project/script-texts.js';

/** Markup that has this id, or `undefined` if there is none. It has no attribute from the id, and no code. */
function markupFor(id: string): string | undefined {
  const tokens = tokenize(id, elementsInId(id));
  if ('fault' in tokens) return undefined;
  const open: string[] = [];
  let html = '';
  for (const token of tokens) {
    if (typeof token === 'string') html += escapeText(token);
    else if (token.kind === 'end') html += `</${open.pop()}>`;
    else {
      const { name } = token;
      const { isBlock, isOpaque } = traitsOf(name);
      if (isBlock || (isOpaque && hasEndTag(token))) return undefined;
      if (hasEndTag(token)) open.push(name);
      html += hasEndTag(token) || VOID_ELEMENTS.has(name) ? `<${name}>` : `<${name} translate="no">x</${name}>`;
    }
  }
  return `<div>${html}</div>`;
}

/** A page whose first message has this id, or `undefined` if no page could have such a message. */
export function scanScriptText(id: string, { settings, strings }: Project): ScannedPage | undefined {
  const markup = markupFor(id);
  if (markup === undefined) return undefined;
  const options = { path: SCRIPT_TEXTS_NAME, file: SCRIPT_TEXTS_NAME, settings, strings, isForMask: true };
  const page = scanPage(markup, options, true);
  return page.messages[0]?.singular.id === id && page.diagnostics.length === 0 ? page : undefined;
}

export function scriptTextOccurrences(project: Project, diagnostics: Diagnostic[]): Occurrence[] {
  const { scriptTexts, settings } = project;
  return [...new Set([...scriptTexts.values()].flat())].flatMap((id) => {
    const message = scanScriptText(id, project)?.messages[0];
    if (message) return { message, file: SCRIPT_TEXTS_NAME, line: 0 };
    if (settings.ignoreMessages.has(id)) return [];
    const text = `${quote(id)} is not a message id, so it is left out. Write one sentence, with its tags as a catalog has them, or add it in the preview.`;
    diagnostics.push(faultInFile(text, project));
    return [];
  });
}

/** Warns of each key that names no page, since no page would load its texts. */
export function checkScriptTextPages(project: Project, pages: readonly string[]): Diagnostic[] {
  return [...project.scriptTexts.keys()]
    .filter((key) => key !== EVERY_PAGE && !pages.includes(key))
    .map((key) =>
      faultInFile(
        `${quote(key)} is not a page of the site, so no page gets its texts. Name a file, as in "shop/index.html", or write "${EVERY_PAGE}".`,
        project,
      ),
    );
}

function faultInFile(message: string, { settings }: Project): Diagnostic {
  const file = displayPath(path.join(catalogFolder(settings), SCRIPT_TEXTS_NAME));
  return warning('bad-script-texts', message, { file });
}
