import type { AlignedPage, Finding } from './align-page.js';
import { wordsIn } from './wording.js';

/** The translation that a message gets. */
export interface Verdict {
  text: string;
  /** The translated page that has it. */
  page: string;
  doubt: string | undefined;
  /** The other sure translations that the pages have. */
  others: string[];
}

interface Tally extends Pick<Finding, 'text' | 'textWithLinks' | 'doubt'> {
  page: string;
  uses: number;
  sure: number;
  /** How many of the sure uses are flawless. */
  flawless: number;
}

/** A translated site is out of date if this many of its sections differ from the source's, and this share of them. */
const OUT_OF_DATE = { sections: 3, share: 0.2 };

/** A translation is complete if it leaves no more than this share of sentences in the source's words. */
const MOST_SENTENCES_LEFT = 0.01;
const FEWEST_WORDS_OF_SENTENCE = 4;

/** Counts the translations that one locale's pages have for each message. */
export class Votes {
  pages = 0;
  /** The messages that some page has in the source's words. */
  readonly untranslated = new Set<string>();
  private readonly tallies = new Map<string, Map<string, Tally>>();
  /** Those of `untranslated` that may be names, and those that are sentences. */
  private readonly names = new Map<string, Verdict>();
  private readonly sentencesLeft = new Set<string>();
  private sections = 0;
  private changedSections = 0;

  addPage({ findings, sections, changedSections }: AlignedPage, page: string): void {
    this.pages++;
    this.sections += sections;
    this.changedSections += changedSections;
    for (const finding of findings) {
      if (finding.isUntranslated) this.addUntranslated(finding, page);
      else this.add(finding, page);
    }
  }

  /** The commonest translation wins. It is sure if it has a sure use, and more of those than any other. */
  verdictOn(key: string): Verdict | undefined {
    const [best, ...rest] = [...(this.tallies.get(key)?.values() ?? [])].sort(
      (a, b) => b.sure - a.sure || b.uses - a.uses,
    );
    // Only where the translator has finished can a name be told from a heading that is still to be translated.
    if (!best) return this.isComplete ? this.names.get(key) : undefined;
    const others = rest.filter(({ sure }) => sure > 0).map(({ text }) => text);
    return { text: best.textWithLinks, page: best.page, doubt: this.doubtOf(best, rest[0]), others };
  }

  private get isComplete(): boolean {
    const translated = this.tallies.size;
    return this.sentencesLeft.size <= translated * MOST_SENTENCES_LEFT && this.names.size <= translated / 2;
  }

  private addUntranslated({ key, text, mayBeName, doubt }: Finding, page: string): void {
    this.untranslated.add(key);
    if (mayBeName && !doubt) this.names.set(key, { text, page, doubt, others: [] });
    if (!mayBeName && wordsIn(text).length >= FEWEST_WORDS_OF_SENTENCE) this.sentencesLeft.add(key);
  }

  private doubtOf(best: Tally, second: Tally | undefined): string | undefined {
    if (best.sure === 0) return best.doubt;
    if (best.sure === second?.sure) return 'another translation is as common';
    // Where many sections have gained or lost blocks, many sentences were reworded too, and that leaves no trace.
    const { sections, share } = OUT_OF_DATE;
    const isOutOfDate = this.changedSections >= Math.max(sections, this.sections * share);
    return isOutOfDate && best.flawless === 0 ? 'much of the translated site is out of date' : undefined;
  }

  private add({ key, text, textWithLinks, doubt, isFlawless }: Finding, page: string): void {
    let tallies = this.tallies.get(key);
    if (!tallies) this.tallies.set(key, (tallies = new Map<string, Tally>()));
    let tally = tallies.get(text);
    if (!tally) tallies.set(text, (tally = { text, textWithLinks, doubt, page, uses: 0, sure: 0, flawless: 0 }));
    // A target in the catalog applies wherever the message is used, so all its uses must agree on it.
    if (tally.textWithLinks !== textWithLinks) tally.textWithLinks = text;
    tally.uses++;
    if (!doubt) tally.sure++;
    if (!doubt && isFlawless) tally.flawless++;
  }
}
