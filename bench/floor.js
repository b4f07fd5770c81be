// What no tool on these libraries can avoid, on one thread: node floor.js library|writing|parsing SITE [OUT]
import fs from 'node:fs';
import path from 'node:path';
import { LOCALES } from './workload.js';

const [kind, site, out] = process.argv.slice(2);
let parsePage = () => undefined;
if (kind !== 'writing') {
  const { parse } = await import('parse5');
  const { adapter } = await import('parse5-htmlparser2-tree-adapter');
  parsePage = (html) => parse(html, { treeAdapter: adapter, sourceCodeLocationInfo: true });
}
if (kind === 'library') {
  const { po } = await import('gettext-parser');
  for (const locale of LOCALES) po.parse(fs.readFileSync(`l10n/${locale}.po`));
}
for (const file of fs.readdirSync(site, { recursive: true }).filter((name) => name.endsWith('.html'))) {
  const html = fs.readFileSync(path.join(site, file), 'utf8');
  parsePage(html);
  for (const tree of out ? ['', ...LOCALES] : []) {
    fs.mkdirSync(path.dirname(path.join(out, tree, file)), { recursive: true });
    fs.writeFileSync(path.join(out, tree, file), html);
  }
}
