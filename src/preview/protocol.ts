// What the preview's server and its client in the page tell each other.

export type Status = 'translated' | 'fuzzy' | 'missing' | 'invalid';

/** A tag or a placeholder that a button inserts. `before` and `after` go around the selected text. */
export interface Insert {
  before: string;
  after: string;
}

export interface EditableMessage {
  key: string;
  context: string;
  source: string[];
  notes: string[];
  /** The source that a fuzzy translation was written for. */
  previous: string | undefined;
  status: Status;
  /** For a plural, `counts` are examples of the numbers that take the form. */
  fields: { text: string; counts: number[] | undefined }[];
  inserts: Insert[];
  /** A fingerprint of the entry on disk. A save is refused if the entry no longer matches it. */
  base: string;
}

export interface PageData {
  token: string;
  version: string;
  /** The faults to show, as lines of text. */
  faults: string[];
  page?: {
    file: string;
    locale: string;
    direction: string;
    sourceLocale: string;
    isEditable: boolean;
    versions: { locale: string; name: string; url: string }[];
    /** In the order of the numbers in the page's `<!--l10n:0-->` comments. */
    messages: EditableMessage[];
    /** Set under keepTranslated, for a page that hydrates: a selector for what the framework takes over. */
    frameworkScope?: string;
  };
}

export interface Edit {
  file: string;
  locale: string;
  key: string;
  forms: string[];
  base: string;
}

export interface Problem {
  /** The index of its field, or `undefined` if it is about the whole edit. */
  field?: number;
  severity: 'error' | 'warning';
  text: string;
}

export interface EditResult {
  problems: Problem[];
  /** What the entry says on disk, if it changed there meanwhile. */
  conflict?: { forms: string[]; base: string };
}

/** A text that a script wrote, and that has no message. */
export interface ScriptText {
  id: string;
  /** The id with every number as 0. */
  shape: string;
  /** The page that showed it. */
  file: string;
}

/** Asks for the script texts in what a page shows, or adds one. A `file` of `null` adds it for every page. */
export type ScriptTextRequest = { path: string; html: string } | { id: string; file: string | null };
