import { spawnSync } from 'node:child_process';
import { usageError } from '../../diagnostics/diagnostics.js';
import { languageOf } from '../../locale/tag.js';
import { commandEngine } from './command.js';
import type { Engine } from './engine.js';

/** Apertium names a language by two letters or by three, as in `en-es` and `eng-spa`. */
function isPairFor(mode: string, from: string, to: string): boolean {
  const [, source, target] = /^([a-z]{2,3})-([a-z]{2,3})$/.exec(mode) ?? [];
  const isCodeOf = (code: string | undefined, locale: string): boolean =>
    !!code && new Intl.Locale(code).language === new Intl.Locale(languageOf(locale)).language;
  return isCodeOf(source, from) && isCodeOf(target, to);
}

/** The installed Apertium, for one pair of languages. `model` names one of its modes, such as `eng-spa`. */
export function apertiumEngine(model: string | undefined, sourceLocale: string, locale: string): Engine {
  const { error, stdout } = spawnSync('apertium', ['-l'], { encoding: 'utf8' });
  if (error)
    throw usageError(
      'no-engine',
      'Apertium is not installed. Install it with a pair of languages, such as the package apertium-eng-spa.',
    );
  const modes = stdout.split(/\s+/).filter((name) => /^[\w-]+$/.test(name));
  const mode = modes.find((name) => (model ? name === model : isPairFor(name, sourceLocale, locale)));
  if (!mode) {
    const wanted = model ? `the mode ${model}` : `a pair from ${sourceLocale} to ${locale}`;
    throw usageError(
      'no-engine',
      `Apertium lacks ${wanted}; it has ${modes.join(', ') || 'none'}. Install that, or narrow --locales.`,
    );
  }
  const command = commandEngine(`apertium -u -f html-noent ${mode}`);
  return {
    concurrency: 2,
    reads: 'markup',
    async translate(texts, request, signal) {
      // Without a paragraph around each line, Apertium moves words from one to the next. It also moves words past
      // tags, so what stands for a word is made a word that it does not know.
      // An empty tag keeps that word apart from one that it touches, as after a line break.
      const wrap = (text: string): string =>
        text
          .replace(/(?<=[\p{L}\p{N}])(?=<x\d+\/>)|(?<=<x\d+\/>)(?=[\p{L}\p{N}]|<x\d+\/>)/gu, '<apertium-gap/>')
          .replace(/<x(\d+)\/>/g, 'X$1Q')
          .replace(/[^\r\n]*\S[^\r\n]*/g, '<p>$&</p>');
      const answers = await command.translate(
        texts.map((text) => wrap(text.replace(/X\d+Q/gi, '<apertium-notrans>$&<apertium-keep/></apertium-notrans>'))),
        request,
        signal,
      );
      return answers.map((text) =>
        text
          .replace(/X(\d+)Q(?!<apertium-keep)/gi, '<x$1/>')
          .replace(/<\/?(?:p|apertium-\w+)\/?>/g, '')
          .replace(/(?<=\S) {2,}/g, ' '),
      );
    },
  };
}
