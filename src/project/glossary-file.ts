import { findNamed } from '../catalog/folder.js';
import { type Glossary, toGlossary } from '../catalog/glossary.js';
import type { Settings } from '../config/settings.js';
import { displayPath, readBytes } from '../files/access.js';
import { parseJson } from '../text/json.js';

/** Reads `glossary.json` in the catalog folder. Without that file, the glossary is empty. */
export function loadGlossary({ catalogs }: Settings): Glossary {
  const file = typeof catalogs === 'string' ? findNamed(catalogs, 'glossary.json') : undefined;
  return file ? toGlossary(parseJson(readBytes(file), displayPath(file)), displayPath(file)) : toGlossary({}, '');
}
