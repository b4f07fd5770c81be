import type { TranslateRequest } from '../../config/options.js';
import { usageError } from '../../diagnostics/diagnostics.js';
import { languageOf, regionOf, scriptOf } from '../../locale/tag.js';
import { isRecord } from '../../text/json.js';
import { BadAnswer, checkAnswer, type Engine } from './engine.js';
import { endpointOf, keyFrom, postJson, throwIfFailed } from './http.js';

const VARIABLE = 'DEEPL_API_KEY';
/** A request may have 128 KiB. This much of it is kept for the context, which takes up to six bytes for a character. */
const CONTEXT_CHARACTERS = 3000;

function sourceCode(locale: string): string {
  const language = languageOf(locale);
  return (language === 'no' ? 'nb' : language).toUpperCase();
}

/** DeepL wants a variant for English, Portuguese and Chinese, and refuses one for most other languages. */
function targetCode(locale: string): string {
  const language = languageOf(locale);
  if (language === 'en') return regionOf(locale) === 'US' ? 'EN-US' : 'EN-GB';
  if (language === 'pt') return regionOf(locale) === 'BR' ? 'PT-BR' : 'PT-PT';
  if (language === 'zh') return `ZH-${scriptOf(locale).toUpperCase()}`;
  return language === 'es' && regionOf(locale) !== 'ES' ? 'ES-419' : sourceCode(locale);
}

/** One context serves the whole request. It is running text about the messages, and is not billed. */
function contextOf({ messages = [] }: TranslateRequest): string {
  const lines = [
    ...messages.map(({ pageTitle }) => pageTitle),
    messages[0]?.before,
    messages.at(-1)?.after,
    ...messages.flatMap(({ context, notes }) => [context, ...notes.filter((note) => !/^[<%]/.test(note))]),
    ...messages.map(({ id }) => id),
  ];
  const text = [...new Set(lines.filter(Boolean))].join('\n').replace(/<[^<>]*>/g, '');
  return Array.from(text).slice(0, CONTEXT_CHARACTERS).join('');
}

export function deeplEngine(url: string | undefined): Engine {
  const key = keyFrom(VARIABLE);
  if (!key) throw usageError('no-engine', `DeepL needs a key. Set the environment variable ${VARIABLE}.`);
  const endpoint = endpointOf(
    url ?? `https://${key.endsWith(':fx') ? 'api-free' : 'api'}.deepl.com`,
    '/translate',
    '/v2',
  );
  return {
    concurrency: 3,
    limits: { texts: 50, bytes: 100_000 },
    reads: 'markup',
    async translate(text, request, signal) {
      const body = {
        text,
        source_lang: sourceCode(request.sourceLocale),
        target_lang: targetCode(request.locale),
        context: contextOf(request),
        tag_handling: 'xml',
        // Otherwise DeepL guesses that some of the tags end a sentence.
        outline_detection: false,
      };
      const reply = await postJson(endpoint, body, { Authorization: `DeepL-Auth-Key ${key}` }, key, signal);
      if (reply.status === 456)
        throw new Error("DeepL's quota is spent. Raise it in your account, or wait for the next month");
      // One text that is no valid XML must not hold up the others, in this run and in every later one.
      if (reply.status === 400 && /tag handling/i.test(reply.reason)) throw new BadAnswer(reply.reason);
      throwIfFailed(reply, VARIABLE);
      const translations: unknown = isRecord(reply.body) && reply.body.translations;
      const texts = Array.isArray(translations) && translations.map((each: unknown) => isRecord(each) && each.text);
      return checkAnswer(texts, text.length);
    },
  };
}
