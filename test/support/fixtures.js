const PLURAL_FORMS = {
  fr: 'nplurals=2; plural=(n > 1);',
  ja: 'nplurals=1; plural=0;',
  pl: 'nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);',
};

/** One PO entry. A list of texts makes it a plural. */
export function entry(id, text, { context, plural, flags } = {}) {
  const lines = [
    flags && `#, ${flags}`,
    context && `msgctxt ${JSON.stringify(context)}`,
    `msgid ${JSON.stringify(id)}`,
  ];
  const forms = Array.isArray(text)
    ? [
        `msgid_plural ${JSON.stringify(plural)}`,
        ...text.map((form, index) => `msgstr[${index}] ${JSON.stringify(form)}`),
      ]
    : [`msgstr ${JSON.stringify(text)}`];
  return `${[...lines.filter(Boolean), ...forms].join('\n')}\n`;
}

/** A catalog whose first entry starts on line 7. Each part is PO text, or an object of ids and translations. */
export function po(locale, ...parts) {
  const rule = PLURAL_FORMS[locale] ?? 'nplurals=2; plural=(n != 1);';
  const fields = ['Content-Type: text/plain; charset=UTF-8', `Language: ${locale}`, `Plural-Forms: ${rule}`];
  const header = `msgid ""\nmsgstr ""\n${fields.map((field) => `"${field}\\n"\n`).join('')}`;
  const entries = parts.flatMap((part) =>
    typeof part === 'string' ? part : Object.entries(part).map(([id, text]) => entry(id, text)),
  );
  return [header, ...entries].join('\n');
}

/** A whole page. */
export function page(body, head = '') {
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8">${head}</head><body>${body}</body></html>\n`;
}
