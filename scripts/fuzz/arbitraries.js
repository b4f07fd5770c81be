import fc from 'fast-check';

export const oneOf = (list) => fc.constantFrom(...list);
export const words = (text) => text.trim().split(/\s+/);
export const joined = (item, maxLength, separator = '') =>
  fc.array(item, { minLength: 1, maxLength, size: 'max' }).map((list) => list.join(separator));

/** A tag for template literals whose values are arbitraries, or lists to pick from. */
export function template(texts, ...values) {
  const parts = values.map((value) => (Array.isArray(value) ? oneOf(value) : value));
  return fc.tuple(...parts).map((picked) => String.raw({ raw: texts }, ...picked));
}

/** Characters that parsers tend to get wrong. `İ` gets longer in lower case. */
export const ODD_CHARACTERS = [...'\0\x01\x04\t\n\v\f\r \x7f\x85\xa0İßé\u0301\u2028\ufeff\uffff😀', '\r\n'];

/** The texts of `source`, some as they are and some with stretches deleted, repeated or replaced by one of `pieces`. */
export function mutated(source, pieces) {
  const edit = fc.record({
    place: fc.noBias(fc.nat(1_000_000)),
    length: oneOf([0, 0, 0, 1, 1, 2, 5, 20]),
    piece: fc.oneof(oneOf(pieces), oneOf(pieces), oneOf(ODD_CHARACTERS), oneOf(['', undefined])),
  });
  const apply = (text, { place, length, piece }) => {
    const characters = [...text];
    const start = place % (characters.length + 1);
    const stretch = characters.slice(start, start + length).join('');
    return characters.toSpliced(start, length, piece ?? stretch.repeat(2)).join('');
  };
  return fc.tuple(source, fc.array(edit, { maxLength: 3 })).map(([text, edits]) => edits.reduce(apply, text));
}
