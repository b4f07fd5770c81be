import type { Config } from '../../config/options.js';
import { apertiumEngine } from './apertium.js';
import { commandEngine } from './command.js';
import { deeplEngine } from './deepl.js';
import { type Engine, functionEngine } from './engine.js';
import { libreTranslateEngine } from './libretranslate.js';
import { openAiEngine } from './openai.js';

/** The engine that the user named. All but a function can be sent to another process. */
export type EngineChoice =
  | { command: string }
  | { translate: NonNullable<Config['translate']> }
  | ({ engine: NonNullable<Config['engine']> } & Pick<Config, 'url' | 'model'>);

/** How an engine reads its texts. That is known without the key or the program that `openEngine` needs. */
export function readingOf(choice: EngineChoice | undefined): Engine['reads'] {
  if (!choice || !('engine' in choice)) return 'unknown';
  return choice.engine === 'openai' ? 'instructions' : 'markup';
}

/** Throws if the engine lacks a key, a model or the language. */
export function openEngine(choice: EngineChoice, sourceLocale: string, locale: string): Engine {
  if ('command' in choice) return commandEngine(choice.command);
  if ('translate' in choice) return functionEngine(choice.translate);
  switch (choice.engine) {
    case 'deepl':
      return deeplEngine(choice.url);
    case 'openai':
      return openAiEngine(choice.url, choice.model);
    case 'libretranslate':
      return libreTranslateEngine(choice.url);
    case 'apertium':
      return apertiumEngine(choice.model, sourceLocale, locale);
  }
}
