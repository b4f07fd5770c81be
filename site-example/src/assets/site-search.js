// Pagefind picks its index by the page's language, so this script needs to know nothing of locales.
import * as pagefind from '../pagefind/pagefind.js';

/** Lists the pages that have what is typed into its field. */
class SiteSearch extends HTMLElement {
  connectedCallback() {
    const field = this.querySelector('input');
    field.value ||= new URLSearchParams(location.search).get('q') ?? '';
    field.addEventListener('input', () => this.search(field));
    this.search(field);
  }

  async search(field) {
    const query = field.value;
    const results = query.trim() ? (await pagefind.search(query)).results : [];
    const pages = await Promise.all(results.map((result) => result.data()));
    // The visitor has typed on, and a later search will show its own results.
    if (field.value !== query) return;
    this.querySelector('ol').replaceChildren(...pages.map(listItem));
    this.querySelector('[role=status] span').hidden = pages.length > 0 || !query.trim();
  }
}

function element(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

function listItem({ url, meta, excerpt }) {
  // The excerpt is HTML in which only <mark> is a tag.
  const pieces = excerpt
    .split(/<\/?mark>/)
    .map((html) => html.replaceAll('&lt;', '<').replaceAll('&gt;', '>'))
    .map((text, index) => (index % 2 === 0 ? text : element('mark', {}, text)));
  return element('li', {}, element('a', { href: url }, meta.title), element('p', {}, ...pieces));
}

customElements.define('site-search', SiteSearch);
