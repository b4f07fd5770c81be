// Seeded sites for the benchmark.
import fs from 'node:fs';
import path from 'node:path';

export const LOCALES = ['de', 'es', 'fr', 'it', 'ja', 'nl', 'pl', 'pt', 'ru', 'sv'];
const ALPHABETS = { ja: 'あいうえおかきくけこさしすせそたちつてとなにぬねのは', ru: 'абцдефгхийклмнопщрстувшжыз' };

function generator(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** What the catalogs make of a text. The locale at its start shows that a page is translated. */
function translate(text, locale) {
  const change = (letter) => ALPHABETS[locale]?.[letter.charCodeAt(0) - 97] ?? (letter === 'e' ? 'é' : letter);
  return `${locale}: ${text.replace(/<[^>]*>|[a-z]/g, (piece) => (piece.length > 1 ? piece : change(piece)))}`;
}

/**
 * Writes pages of about 20 kB, each with 50 marks and 30 internal links, and a full catalog for each locale. A fifth of
 * the messages hold a link or emphasis. With `forStaticI18n`, marks and translations are in that tool's form.
 */
export function writeSite(folder, { pages, messages, forStaticI18n = false }) {
  const random = generator(1);
  const vocabulary = Array.from({ length: 3000 }, () =>
    Array.from({ length: 2 + random(8) }, () => String.fromCharCode(97 + random(26))).join(''),
  );
  const words = (count) => Array.from({ length: count }, () => vocabulary[random(vocabulary.length)]).join(' ');
  const ids = Array.from({ length: messages }, (_, index) => {
    const inline = { 0: `<a>${words(2)}</a>`, 5: `<em>${words(2)}</em>` }[index % 10] ?? words(2);
    return `Note ${index} ${words(1 + random(8))} ${inline} ${words(1 + random(8))}.`;
  });
  const urlOf = (page) => `/section-${page % 20}/page-${page}/`;

  for (let page = 0; page < pages; page++) {
    const mark = (index) => {
      // Ten marks are the same on every page, as a layout's are. The others go through all the messages.
      const number = index < 10 ? index : 10 + ((page * 40 + index - 10) % (messages - 10));
      const html = ids[number].replace('<a>', `<a class="link" href="${urlOf(random(pages))}">`);
      return `<p class="text" ${forStaticI18n ? `data-t="m${number}"` : 'translate'}>${html}</p>`;
    };
    const links = Array.from(
      { length: 25 },
      () => `<li class="nav-item"><a href="${urlOf(random(pages))}">${words(2)}</a></li>`,
    );
    const cards = Array.from(
      { length: 50 },
      (_, index) =>
        `<div class="card card-${index}">\n${mark(index)}\n<div class="meta"><span class="tag">${words(2)}</span> ${words(22)}</div>\n</div>`,
    );
    write(
      path.join(folder, 'site', urlOf(page), 'index.html'),
      `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>Page ${page}</title>\n<link rel="stylesheet" href="../../style.css">\n</head>\n` +
        `<body>\n<nav><ul>\n${links.join('\n')}\n</ul></nav>\n<main>\n${cards.join('\n')}\n</main>\n</body>\n</html>\n`,
    );
  }
  write(path.join(folder, 'site/style.css'), 'body { margin: 0 }\n');

  for (const locale of forStaticI18n ? ['en', ...LOCALES] : LOCALES) {
    if (forStaticI18n) {
      write(
        path.join(folder, `locales/${locale}.json`),
        JSON.stringify(Object.fromEntries(ids.map((id, index) => [`m${index}`, translate(id, locale)]))),
      );
    } else {
      const header = `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=UTF-8\\n"\n"Plural-Forms: nplurals=2; plural=(n != 1);\\n"\n`;
      write(
        path.join(folder, `l10n/${locale}.po`),
        [header, ...ids.map((id) => `msgid "${id}"\nmsgstr "${translate(id, locale)}"\n`)].join('\n'),
      );
    }
  }
  return folder;
}

/** Writes a site of one page, whose body is `piece` for each number below `count`. */
export function writePage(folder, count, piece, [before, after] = ['', '']) {
  const body = Array.from({ length: count }, (_, index) => piece(index)).join('');
  write(
    path.join(folder, 'site/index.html'),
    `<!doctype html><html><head><meta charset="utf-8"></head><body>${before}${body}${after}</body></html>`,
  );
  write(
    path.join(folder, 'l10n/de.po'),
    'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=(n != 1);\\n"\n\nmsgid "Item 0"\nmsgstr "Ding 0"\n',
  );
  return folder;
}
