import { catchDiagnostics } from '../diagnostics/diagnostics.js';
import { nativeName } from '../locale/tag.js';
import { escapeAttribute as escape } from '../page/parse/escape-context.js';
import { type Coverage, coverageOf } from '../site/coverage.js';
import { targetLocales } from '../project/project.js';
import { distinctMessages, statusOf } from './messages.js';
import type { Status } from './protocol.js';
import type { Snapshot } from './snapshot.js';

const STYLE = `
:root { color-scheme: light dark; --line: light-dark(#e3e5ea, #33373f); --soft: light-dark(#5b616e, #a3a9b5); --accent: light-dark(#2f54d0, #9db4ff) }
body { margin: 0; background: light-dark(#f6f7f9, #15171b); color: light-dark(#1b1e24, #eceef2); font: 15px/1.5 system-ui, sans-serif }
main { max-width: 68rem; margin: auto; padding: 2.5rem 1.5rem 5rem }
h1 { margin: 0; font-size: 1.6rem } h2 { margin: 2.2rem 0 .8rem; font-size: 1.05rem } p { margin: .2rem 0; color: var(--soft) }
a { color: var(--accent); text-decoration: none } a:hover { text-decoration: underline }
ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr)); gap: 1rem; margin: 0; padding: 0; list-style: none }
li, .table { border: 1px solid var(--line); border-radius: 12px; background: light-dark(#fff, #1e2127) }
li { padding: 1rem 1.1rem } li a { font-weight: 600 } li strong { float: right } li p { font-size: .85rem }
.bar { display: flex; height: 6px; margin: .5rem 0; border-radius: 3px; overflow: hidden; background: var(--line) }
.translated { background: #23a05c } .fuzzy { background: #e0a010 } .invalid { background: #e0453f }
.table { overflow-x: auto } table { width: 100%; border-collapse: collapse }
th, td { padding: .55rem 1rem; text-align: start; white-space: nowrap } tbody tr { border-top: 1px solid var(--line) }
tbody th { font-weight: 400 } td .bar { min-width: 5rem; margin: .2rem 0 0 } td small { color: var(--soft) }`;

/** One of the preview's own pages. */
export function ownPage(title: string, body: string): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="data:,"><style>${STYLE}</style></head>
<body><main><h1>${title}</h1>${body}</main></body></html>`;
}

function bar(coverage: Coverage): string {
  const share = (status: Status): number =>
    coverage.messages === 0 ? Number(status === 'translated') : coverage[status] / coverage.messages;
  const parts = (['translated', 'fuzzy', 'invalid'] as const).map(
    (status) => `<span class="${status}" style="width:${share(status) * 100}%"></span>`,
  );
  return `<div class="bar" aria-hidden="true">${parts.join('')}</div>`;
}

/** Coverage by locale and by page, the least translated pages first. */
export function overviewPage(snapshot: Snapshot): string {
  const { map } = snapshot.built;
  const locales = targetLocales(snapshot.project);
  const statuses = new Map(locales.map((locale) => [locale, new Map<string, Status>()]));
  const urlOf = (file: string, locale: string): string =>
    escape(map.urlOf(map.pagePath(file, locale) ?? file, locale, false));

  const rows = [...map.groups.values()].flatMap(({ source: file, handWrittenPages }) => {
    if (file === undefined) return [];
    const messages = [...(catchDiagnostics([], () => distinctMessages(snapshot.parse(file))) ?? [])];
    const coverages = Array.from(statuses, ([locale, known]) => {
      const own = (handWrittenPages.has(locale) ? [] : messages).map(([key, message]) => {
        const status = known.get(key) ?? statusOf(snapshot, message, locale);
        known.set(key, status);
        return status;
      });
      return coverageOf(locale, own);
    });
    const cells = coverages.map(
      (coverage) =>
        `<td><a href="${urlOf(file, coverage.locale)}">${coverage.percent}%</a> <small>${coverage.translated}/${coverage.messages}</small>${bar(coverage)}</td>`,
    );
    const html = `<tr><th scope="row"><a href="${urlOf(file, map.sourceLocale)}">${escape(file)}</a></th>${cells.join('')}</tr>`;
    return { file, html, done: coverages.reduce((sum, { percent }) => sum + percent, 0) };
  });

  const home = map.groups.get('index.html')?.source ?? rows[0]?.file ?? '';
  const cards = Array.from(statuses, ([locale, known]) => {
    const coverage = coverageOf(locale, known.values());
    const counts = (['translated', 'fuzzy', 'missing', 'invalid'] as const)
      .filter((status) => coverage[status] > 0)
      .map((status) => `${coverage[status]}&nbsp;${status}`);
    const name = `<a href="${urlOf(home, locale)}" lang="${locale}">${escape(nativeName(locale))}</a>`;
    return `<li><strong>${coverage.percent}%</strong>${name}${bar(coverage)}<p>${counts.join(' · ')}</p></li>`;
  });
  return ownPage(
    'Translation overview',
    `<p>${locales.length > 0 ? 'Open a page in your language to translate it there.' : 'There are no locales yet. Name them, as in --locales de,fr.'}</p>
<h2>Locales</h2><ul>${cards.join('')}</ul>
<h2>Pages</h2><div class="table"><table><thead><tr><th scope="col">Page</th>${locales.map((locale) => `<th scope="col">${locale}</th>`).join('')}</tr></thead>
<tbody>${rows
      .sort((a, b) => a.done - b.done)
      .map(({ html }) => html)
      .join('\n')}</tbody></table></div>`,
  );
}
