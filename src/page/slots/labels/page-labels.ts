import type { Translator } from '../../../catalog/translator.js';
import { directionOf, languageOf, scriptOf } from '../../../locale/tag.js';
import { languageShown, type PageLanguage } from './page-language.js';
import type { MessageUse, Region } from './regions.js';

/** The `lang` and `dir` that apply at some place. */
export interface Label {
  lang: string;
  dir: 'ltr' | 'rtl' | 'auto';
}

/** What each part of a page says of its language in one locale, and what a text must say to be true there. */
export class PageLabels {
  private constructor(
    private readonly translator: Translator,
    private readonly root: Region,
    private readonly followers: ReadonlySet<Region>,
    private readonly labels: ReadonlyMap<Region, Label>,
    /** Set while the content of a labelled text is rendered. */
    private readonly override?: { region: Region; label: Label },
  ) {}

  static of(page: PageLanguage, translator: Translator): PageLabels {
    const followers = page.followers(translator);
    const own: Label = { lang: translator.locale, dir: directionOf(translator.locale) };
    const labels = new Map<Region, Label>();
    for (const region of page.regions) {
      const { parent, lang, dir, textLanguage } = region;
      const outer = parent && labels.get(parent);
      const follows = followers.has(region);
      if (!outer) labels.set(region, follows ? own : { lang: textLanguage, dir: dir ?? 'ltr' });
      else if (follows)
        labels.set(region, {
          lang: lang ? own.lang : outer.lang,
          dir: dir === 'auto' ? dir : dir ? own.dir : outer.dir,
        });
      else labels.set(region, { lang: lang ?? outer.lang, dir: dir ?? outer.dir });
    }
    return new PageLabels(translator, page.root, followers, labels);
  }

  /** The page is in another language or is switched off, so it goes on saying what its author wrote. */
  get keepsLanguage(): boolean {
    return !this.follows(this.root);
  }

  follows(region: Region): boolean {
    return this.followers.has(region);
  }

  labelOf(region: Region): Label {
    if (region === this.override?.region) return this.override.label;
    return this.labels.get(region) ?? { lang: region.textLanguage, dir: 'auto' };
  }

  /**
   * What a message must add to the label around it. Text that only differs in language from the locale gets a label if
   * `labelFallbacks` is set.
   */
  labelFor(use: MessageUse, region: Region, labelFallbacks: boolean): Partial<Label> | undefined {
    const { locale } = this.translator;
    const shown = languageShown(use, this.translator);
    const isAsWritten = shown === undefined && (this.keepsLanguage || isSameLanguage(this.root.textLanguage, locale));
    if (shown === null || isAsWritten) return undefined;
    const around = this.labelOf(region);
    const language = shown ?? region.textLanguage;
    const dir = around.dir === 'auto' || around.dir === directionOf(language) ? undefined : directionOf(language);
    const isFallback = around.lang === locale && !this.override;
    const needsLang = !isSameLanguage(language, around.lang) && (dir !== undefined || labelFallbacks || !isFallback);
    return needsLang || dir ? { ...(needsLang && { lang: language }), ...(dir && { dir }) } : undefined;
  }

  /** The labels as they are inside a text of `region` that has a label of its own. */
  inside(region: Region, added: Partial<Label>): PageLabels {
    const override = { region, label: { ...this.labelOf(region), ...added } };
    return new PageLabels(this.translator, this.root, this.followers, this.labels, override);
  }
}

export function isSameLanguage(a: string, b: string): boolean {
  return a === b || (languageOf(a) === languageOf(b) && scriptOf(a) === scriptOf(b));
}
