import { attributeValue, type Range } from '../../message/message.js';
import { JSON_STRING, JSON_STRING_IN_XML } from '../parse/escape-context.js';
import type { Element } from '../parse/nodes.js';
import type { Scan } from '../slots/scan.js';
import { readJsonLd } from './json-ld.js';
import { readMkDocsConfig } from './mkdocs-config.js';
import { readRedirectScript } from './redirect-script.js';
import { readScriptImports } from './script-imports.js';
import { readImportMap, readSpeculationRules } from './url-lists.js';

/** Adds the slots in the content of a `<script>`. `isMarked` says that it is within marked text, as in auto mode. */
export function readScript(scan: Scan, script: Element, content: Range, isMarked: boolean): void {
  const type = (attributeValue(script, 'type') ?? '').replace(/;.*/s, '').trim().toLowerCase();
  const json = scan.slots.isXml ? JSON_STRING_IN_XML : JSON_STRING;
  if (type === 'application/ld+json') readJsonLd(scan, content, json, isMarked);
  else if (type === 'importmap') readImportMap(scan, content, json);
  else if (type === 'speculationrules') readSpeculationRules(scan, content, json);
  else if (/^$|^module$|(?:java|ecma)script$/.test(type)) {
    readRedirectScript(scan, content);
    readScriptImports(scan, content);
  }
  readMkDocsConfig(scan, script, content, isMarked);
}
