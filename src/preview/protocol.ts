// What the preview's server and its client in the page tell each other.

export type Status = 'translated' | 'fuzzy' | 'missing' | 'invalid';

/** A tag or a placeholder that a button inserts. `before` and `after` go around the selected text. */
export interface Insert {
  before: string;
  after: string;
}

/** Words that two texts share, or what one has in place of the other's. Either side of a change may be empty. */
export type DiffPart = string | { removed: string; added: string };

/** What a list shows of a message, and what its search looks in. */
export interface ListedMessage {
  key: string;
  context: string;
  source: string[];
  status: Status;
  /** For a plural, `counts` are examples of the numbers that take the form. */
  fields: { text: string; counts: number[] | undefined }[];
}

/** A message that needs review, with the first page that has it. */
export interface QueuedMessage extends ListedMessage {
  file: string;
  url: string;
}

export interface SimilarTranslation {
  /** From its own source to that of the message being translated. */
  changes: DiffPart[];
  forms: string[];
}

export interface EditableMessage extends ListedMessage {
  notes: string[];
  /** The source that a fuzzy translation was written for. */
  previous: string | undefined;
  /** From `previous` to the source. */
  changes: DiffPart[] | undefined;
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

export interface MessageAddress {
  file: string;
  locale: string;
  key: string;
}

export interface Edit extends MessageAddress {
  forms: string[];
  base: string;
  /** The version of the site that the page shows. If it is the current one, a save is answered with an `update`. */
  version?: string;
}

/** How a save changed the page that it was made in. */
export interface PageUpdate {
  version: string;
  /** The page's HTML before and after the save, without the toolbar. */
  before: string;
  after: string;
  messages: EditableMessage[];
}

export interface Problem {
  /** The index of its field, or `undefined` if it is about the whole edit. */
  field?: number;
  severity: 'error' | 'warning';
  text: string;
}

export interface EditResult {
  problems: Problem[];
  update?: PageUpdate;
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
