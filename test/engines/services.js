// Stand-ins for the translation services. Each enforces the limits and gives the errors that its service documents.
import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** "Translates" by writing the text in capitals, as a real engine changes all that it is not kept from. */
export const capitals = (text) =>
  text.replace(/<[^<>]*>|&\w+;|(\p{L})/gu, (all, letter) => letter?.toUpperCase() ?? all);

/**
 * Starts a server on loopback. `answer` returns `[status, body, headers]` for a request. `trouble` gets the number of
 * each request, from 1, and may return such a list in its place.
 */
async function serve(answer, trouble = () => undefined) {
  const service = { requests: [], mostAtOnce: 0 };
  let open = 0;
  const server = http.createServer(async (incoming, response) => {
    service.mostAtOnce = Math.max(service.mostAtOnce, ++open);
    const request = { path: incoming.url, headers: incoming.headers, body: await json(incoming) };
    const number = service.requests.push(request);
    const [status, body, headers] = (await trouble(number, request)) ?? answer(request);
    request.status = status;
    open--;
    if (status === 'hang up') incoming.socket.destroy();
    else response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(service, { url: `http://127.0.0.1:${server.address().port}` });
}

function isWellFormedXml(text) {
  let rest = text.replace(/&(?:amp|lt|gt|quot|apos);|<\w+\/>/g, '');
  for (let before; before !== rest;) [before, rest] = [rest, rest.replace(/<(\w+)>[^<&]*<\/\1>/g, '')];
  return !/[<&]/.test(rest);
}

export const KEY = 'secret-0123456789';

export function deepl({ trouble, characters = Infinity } = {}) {
  let left = characters;
  return serve(({ path, headers, body }) => {
    const refuse = (status, message) => [status, { message }];
    if (path !== '/v2/translate') return refuse(404, 'Not found');
    if (headers.authorization !== `DeepL-Auth-Key ${KEY}`) return refuse(403, `Wrong key: ${headers.authorization}`);
    if (Number(headers['content-length']) > 128 * 1024) return refuse(413, 'Request Entity Too Large');
    if (body.text.length > 50) return refuse(400, 'Too many texts');
    if (!/^(?:DE|FR|PL|NB|EN-(?:GB|US)|PT-(?:BR|PT)|ZH-HAN[ST])$/.test(body.target_lang))
      return refuse(400, "Value for 'target_lang' not supported.");
    if (!/^[A-Z]{2}$/.test(body.source_lang)) return refuse(400, "Value for 'source_lang' not supported.");
    if (body.tag_handling === 'xml' && !body.text.every(isWellFormedXml))
      return refuse(400, 'Tag handling parsing failed');
    if ((left -= body.text.join('').length) < 0) return refuse(456, 'Quota exceeded');
    return [200, { translations: body.text.map((text) => ({ text: capitals(text) })) }];
  }, trouble);
}

export const questionOf = ({ body }) => JSON.parse(body.messages.at(-1).content);
export const completion = (content, more) => [
  200,
  { choices: [{ message: { role: 'assistant', content, refusal: null }, finish_reason: 'stop', ...more }] },
];

/** `write` turns the translated items into the text of the answer. */
export function openAi({
  trouble,
  key,
  hasSchemas = true,
  write = (items) => JSON.stringify({ translations: items }),
} = {}) {
  return serve((request) => {
    const { path, headers, body } = request;
    const refuse = (status, message) => [status, { error: { message } }];
    if (path !== '/v1/chat/completions') return refuse(404, 'Unknown URL');
    if (key && headers.authorization !== `Bearer ${key}`)
      return refuse(401, `Incorrect API key provided: ${headers.authorization?.slice(7, 17)}…`);
    if (body.model !== 'small') return refuse(404, `The model ${body.model} does not exist`);
    if (body.response_format && !hasSchemas) return refuse(400, 'Unrecognized request argument');
    return completion(write(questionOf(request).messages.map(({ id, text }) => ({ id, text: capitals(text) }))));
  }, trouble);
}

export function libreTranslate({ trouble, key, batchLimit = Infinity, characterLimit = Infinity } = {}) {
  return serve(({ path, body }) => {
    const refuse = (status, error) => [status, { error }];
    if (path !== '/translate') return [404, '<h1>Not Found</h1>'];
    if (key && !body.api_key) return refuse(400, 'Please contact the server operator to get an API key');
    if (key && body.api_key !== key) return refuse(403, 'Invalid API key');
    if (!['de', 'pl', 'zt'].includes(body.target)) return refuse(400, `${body.target} is not supported`);
    if (body.q.length > batchLimit)
      return refuse(400, `Invalid request: request (${body.q.length}) exceeds text limit (${batchLimit})`);
    const long = body.q.find((text) => text.length > characterLimit);
    if (long) return refuse(400, `Invalid request: request (${long.length}) exceeds text limit (${characterLimit})`);
    // It parses the text as HTML, so an empty tag of ours stays empty, and it unescapes what it answers.
    const unescape = (text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
    return [
      200,
      { translatedText: body.q.map((text) => unescape(capitals(text)).replace(/<(x\d+)\/>/g, '<$1></$1>')) },
    ];
  }, trouble);
}
