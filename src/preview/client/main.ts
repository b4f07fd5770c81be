import type { PageData } from '../protocol.js';
import { watchSite } from './connection.js';
import { button, h } from './dom.js';
import { STYLE } from './style.js';
import { Toolbar } from './toolbar.js';

function start({ token, version, faults, page }: PageData): void {
  // The toolbar goes after <body>, not in it, so that the site's selectors and layout do not affect it.
  const host = document.documentElement.appendChild(document.createElement('html-l10n-preview'));
  Object.assign(host, { lang: 'en', translate: false });
  const root = host.attachShadow({ mode: 'open' });
  // A Content-Security-Policy can block a <style> element, but not a constructed style sheet.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  root.adoptedStyleSheets = [sheet];
  // Typing must not set off the site's own shortcuts.
  for (const name of ['keydown', 'keypress', 'keyup']) host.addEventListener(name, (event) => event.stopPropagation());

  if (faults.length > 0) {
    const close = button('✕', () => box.remove(), { class: 'close', 'aria-label': 'Hide the errors' });
    const heading = h('strong', {}, 'Some files have errors. The last good catalogs stay in use.');
    const box = h(
      'div',
      { class: 'faults', role: 'alert' },
      close,
      heading,
      ...faults.map((fault) => h('p', {}, fault)),
    );
    root.append(box);
  }
  const toolbar = page && new Toolbar(root, page, token, version);
  watchSite((latest) => (toolbar ? toolbar.panels.followSite(latest) : latest !== version && location.reload()));
}

const script = document.querySelector('script[data-l10n-preview]');
const parse: (json: string) => PageData = JSON.parse;
if (script) start(parse(script.getAttribute('data-l10n-preview') ?? ''));
script?.remove();
