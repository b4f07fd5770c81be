import type { Entry } from '../../catalog/catalog.js';
import { faultInEntry } from '../../catalog/entry-faults.js';
import { followsTerm, type Term, termsIn } from '../../catalog/glossary.js';
import type { TranslateRequest } from '../../config/options.js';
import { quote } from '../../diagnostics/diagnostics.js';
import type { PluralRule } from '../../locale/plural-rules.js';
import type { Grammar } from '../../message/checks.js';
import { withoutControls } from '../../message/parts.js';
import type { Engine } from './engine.js';
import { MaskedText } from './masking.js';
import { sampleCountFor } from './sample-count.js';

type Details = NonNullable<TranslateRequest['messages']>[number];

/** An entry to fill. */
export interface Gap {
  entry: Entry;
  /** Its source text. For a key, that is not its id. */
  id: string;
  /** The text to translate for each of its forms. */
  forms: { text: string; counts?: number[] }[];
  /** The wording that its present translation was written for. */
  earlierId: string | undefined;
  details: Pick<Details, 'context' | 'pageTitle' | 'notes' | 'before' | 'after'>;
}

export interface AskingOptions extends Grammar {
  reads: Engine['reads'];
  terms: readonly Term[];
  rule: PluralRule;
}

/** What an engine is asked for one gap, and how its answers are read. */
export class Question {
  /** The glossary's terms in it. */
  readonly terms: Term[];
  private readonly masked: MaskedText[];

  /** An engine that reads instructions can inflect a term, so it sees the terms unless `hidesTerms` is set. */
  constructor(
    readonly gap: Gap,
    private readonly options: AskingOptions,
    hidesTerms = options.reads !== 'instructions',
  ) {
    const { reads, expressionDelimiters } = options;
    this.terms = termsIn(gap.forms.map(({ text }) => text).join('\n'), options.terms, expressionDelimiters);
    const terms = this.terms.filter(({ source, translation }) => hidesTerms || source === translation);
    this.masked = gap.forms.map(({ text, counts }) => {
      const sampleCount =
        reads === 'markup' && counts
          ? sampleCountFor(text, gap.entry.plural ?? text, counts, expressionDelimiters)
          : undefined;
      return new MaskedText(text, { terms, isMarkup: reads === 'markup', sampleCount, expressionDelimiters });
    });
  }

  /** The texts to send, each with its details. One with no words is not sent. */
  get items(): { text: string; details: Details }[] {
    const { entry, forms, earlierId, details } = this.gap;
    return this.masked.flatMap(({ text, tags, hasWords }, form) => {
      const earlier = earlierId === undefined ? undefined : { source: earlierId, translation: entry.forms[form] ?? '' };
      return hasWords
        ? { text, details: { id: forms[form]?.text ?? '', tags, ...details, earlier, counts: forms[form]?.counts } }
        : [];
    });
  }

  /** Turns the answers to `items` into the entry's forms, if they pass all checks. */
  read(answers: readonly string[]): string[] | { fault: string } {
    const { gap, options } = this;
    const pending = [...answers];
    const forms: string[] = [];
    for (const [form, masked] of this.masked.entries()) {
      const answer = withoutControls(masked.hasWords ? (pending.shift() ?? '') : masked.text).trim();
      const text = answer === '' ? { fault: 'it is empty' } : masked.restore(answer);
      if (typeof text !== 'string') return text;
      // Engines drop or add space at the ends, so each answer gets that of its source.
      forms.push((gap.forms[form]?.text ?? '').replace(/\S(?:.*\S)?/s, () => text.trim()));
    }
    const ignored = this.terms.find((term) => !forms.some((form) => followsTerm(form, term)));
    const fault =
      faultInEntry({ ...gap.entry, id: gap.id, forms }, 'prose', options.rule, options) ??
      (ignored && `it does not translate ${quote(ignored.source)} as the glossary does`);
    return fault ? { fault } : forms;
  }
}
