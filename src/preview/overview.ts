import { catchDiagnostics, type Diagnostic, formatDiagnostic, sortDiagnostics } from '../diagnostics/diagnostics.js';
import { nativeName } from '../locale/tag.js';
import { escapeAttribute as escape } from '../page/parse/escape-context.js';
import { targetLocales } from '../project/project.js';
import type { Coverage } from '../site/coverage.js';
import type { SiteReport } from '../site/site-report.js';
import type { Site } from '../site/site.js';
import { mainPageOf, pageFor } from '../site/urls/page-groups.js';
import { REVIEW_FRAGMENT } from './client/review-link.js';
import { linkFromAnyHost } from './locale-hosts.js';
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
details { margin-top: 1.2rem } summary { cursor: pointer } samp { display: block; margin: .5rem 0; font-size: .85rem; overflow-wrap: anywhere }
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

function linkTo({ map }: Site, file: string, locale: string): string {
  return escape(linkFromAnyHost(map.urlOf(map.pagePath(file, locale) ?? file, locale, false), locale, map));
}

function localeCard(site: Site, report: SiteReport, locale: string): string {
  const coverage = report.coverage.coverageOf(locale);
  const counts = (['translated', 'fuzzy', 'missing', 'invalid'] as const)
    .filter((status) => coverage[status] > 0)
    .map((status) => `${coverage[status]}&nbsp;${status}`);
  const home = site.map.groups.get('index.html')?.source ?? site.input.pages[0] ?? '';
  const name = `<a href="${linkTo(site, home, locale)}" lang="${locale}">${escape(nativeName(locale))}</a>`;
  const review =
    coverage.fuzzy + coverage.invalid > 0
      ? `<p><a href="${linkTo(site, home, locale)}${REVIEW_FRAGMENT}" aria-label="Review ${locale}">Review</a></p>`
      : '';
  return `<li><strong>${coverage.percent}%</strong>${name}${bar(coverage)}<p>${counts.join(' · ')}</p>${review}</li>`;
}

/** One row for each page with its versions, the least translated first. */
function pageRows(site: Site, report: SiteReport, locales: readonly string[]): string[] {
  const rows = Array.from(site.map.groups.values(), (group) => {
    const file = mainPageOf(group) ?? '';
    const coverages = locales.map((locale) => report.pageCoverage(pageFor(group, locale) ?? '', locale));
    const cells = coverages.map((coverage) =>
      coverage
        ? `<td><a href="${linkTo(site, file, coverage.locale)}">${coverage.percent}%</a> <small>${coverage.translated}/${coverage.messages}</small>${bar(coverage)}</td>`
        : '<td></td>',
    );
    const link = linkTo(site, file, site.map.localesOf(file)[0] ?? site.map.sourceLocale);
    const html = `<tr><th scope="row"><a href="${link}">${escape(file)}</a></th>${cells.join('')}</tr>`;
    return { html, done: coverages.reduce((sum, coverage) => sum + (coverage?.percent ?? 100), 0) };
  });
  return rows.sort((a, b) => a.done - b.done).map(({ html }) => html);
}

function problemList(diagnostics: readonly Diagnostic[]): string {
  if (diagnostics.length === 0) return '';
  const lines = diagnostics.map((diagnostic) => `<samp>${escape(formatDiagnostic(diagnostic))}</samp>`);
  return `<details><summary>What a build reports (${lines.length})</summary>${lines.join('\n')}</details>`;
}

/** Coverage by locale and by page, and every error and warning that a build would give. */
export async function overviewPage(snapshot: Snapshot): Promise<string> {
  const report = await snapshot.report();
  const locales = targetLocales(snapshot.project);
  const diagnostics: Diagnostic[] = [];
  // The sitemaps are made for their diagnostics.
  catchDiagnostics(diagnostics, () => report.generatedFiles());
  return ownPage(
    'Translation overview',
    `<p>${locales.length > 0 ? 'Open a page in your language to translate it there.' : 'There are no locales yet. Name them, as in --locales de,fr.'}</p>
${problemList(sortDiagnostics([...diagnostics, ...report.diagnostics()]))}
<h2>Locales</h2><ul>${locales.map((locale) => localeCard(snapshot.served, report, locale)).join('')}</ul>
<h2>Pages</h2><div class="table"><table><thead><tr><th scope="col">Page</th>${locales.map((locale) => `<th scope="col">${locale}</th>`).join('')}</tr></thead>
<tbody>${pageRows(snapshot.served, report, locales).join('\n')}</tbody></table></div>`,
  );
}
