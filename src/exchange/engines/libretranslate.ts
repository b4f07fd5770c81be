import { languageOf, scriptOf } from '../../locale/tag.js';
import { isRecord } from '../../text/json.js';
import { BadAnswer, checkAnswer, type Engine } from './engine.js';
import { endpointOf, keyFrom, postJson, throwIfFailed } from './http.js';

const VARIABLE = 'LIBRETRANSLATE_API_KEY';

/** LibreTranslate takes these older codes in all of its versions. */
function codeOf(locale: string): string {
  const language = languageOf(locale);
  if (language === 'zh' && scriptOf(locale) === 'Hant') return 'zt';
  return language === 'no' ? 'nb' : language;
}

export function libreTranslateEngine(url = 'http://127.0.0.1:5000'): Engine {
  const key = keyFrom(VARIABLE);
  const endpoint = endpointOf(url, '/translate');
  return {
    concurrency: 2,
    limits: { texts: 25, bytes: 20_000 },
    reads: 'markup',
    async translate(q, { sourceLocale, locale }, signal) {
      const body = {
        q,
        source: codeOf(sourceLocale),
        target: codeOf(locale),
        format: 'html',
        api_key: key || undefined,
      };
      const reply = await postJson(endpoint, body, {}, key, signal);
      // Each server sets its own limits, and tells of them only in its errors.
      if (reply.status === 400 && /exceeds|limit/i.test(reply.reason)) throw new BadAnswer(reply.reason);
      // Its model has failed on one of the texts, and would do so again.
      if (reply.status === 500 && /cannot translate/i.test(reply.reason)) throw new BadAnswer(reply.reason);
      throwIfFailed(
        reply.status === 400 && /API key/i.test(reply.reason) ? { ...reply, status: 403 } : reply,
        VARIABLE,
      );
      return checkAnswer(isRecord(reply.body) && reply.body.translatedText, q.length);
    },
  };
}
