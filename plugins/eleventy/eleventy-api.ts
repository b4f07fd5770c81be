// Eleventy ships no types. These are the parts of it that the plugin uses.

export interface TemplateResult {
  inputPath: string;
  outputPath: string | false;
  url: string | false;
  content: string | Uint8Array | undefined;
}

export interface BuildEvent {
  directories: { output: string; inputFile?: string; inputGlob?: string };
  runMode: 'build' | 'watch' | 'serve';
  outputMode: 'fs' | 'json' | 'ndjson';
  incremental: boolean;
  results: (TemplateResult | undefined)[];
}

export interface Events {
  'eleventy.before': Omit<BuildEvent, 'results'>;
  'eleventy.after': BuildEvent;
  /** The older name of `eleventy.after`. Its handlers run first. */
  afterBuild: BuildEvent;
  'eleventy.contentMap': { urlToInputPath: Record<string, unknown> };
  /** From each copy's URL to its source file. */
  'eleventy.passthrough': { map: Record<string, string> };
}

export type Listener<Event> = (event: Event) => void | Promise<void>;

export type PosthtmlNode = string | { tag?: string | false; attrs?: Record<string, string>; content?: PosthtmlNode[] };

interface MarkdownState {
  push(type: string, tag: string, nesting: 0): { content: string };
}

interface InlineState extends MarkdownState {
  src: string;
  pos: number;
  posMax: number;
}

interface BlockState extends MarkdownState {
  line: number;
  blkIndent: number;
  getLines(start: number, end: number, indent: number, keepLastBreak: boolean): string;
  isEmpty(line: number): boolean;
}

interface Rules<Rule> {
  ruler: { before(next: string, name: string, rule: Rule): void };
}

/** markdown-it. Both fields are optional, since a site may use another Markdown library. */
export interface MarkdownLibrary {
  inline?: Rules<(state: InlineState, silent: boolean) => boolean>;
  block?: Rules<(state: BlockState, line: number, endLine: number, silent: boolean) => boolean>;
}

export type Filter = (this: unknown, ...values: unknown[]) => unknown;

export type Transform = (this: unknown, content: unknown, outputPath: string | false) => unknown;

export type Middleware = (request: unknown, response: unknown, next: () => void) => void;

export interface EleventyConfig {
  pathPrefix?: string;
  logger: {
    log(message: string): void;
    logWithOptions(options: { message: string; type: 'warn' | 'error'; color: string; force: boolean }): void;
  };
  htmlTransformer: {
    plugins: Record<string, { name?: string }[] | undefined>;
    callbacks: Record<string, { fn: unknown; enabled: (context: unknown) => boolean }[] | undefined>;
    addUrlTransform(
      extension: string,
      transform: (url: string) => string,
      options: { priority: number; enabled: (context: unknown) => boolean },
    ): void;
    addPosthtmlPlugin(
      extension: string,
      plugin: () => (tree: PosthtmlNode[]) => void,
      options: { priority: number; enabled: () => boolean },
    ): void;
  };
  events: {
    listeners<Name extends keyof Events>(name: Name): Listener<Events[Name]>[];
    removeAllListeners(name: keyof Events): void;
  };
  versionCheck(range: string): void;
  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): void;
  amendLibrary(name: 'md', amend: (library: MarkdownLibrary) => void): void;
  transforms: Record<string, Transform>;
  addTransform: (name: string, transform: Transform) => void;
  addWatchTarget(glob: string): void;
  addLinter(name: string, linter: (content: unknown, inputPath: string, outputPath: string | false) => void): void;
  setServerOptions(options: { middleware: Middleware[] }): void;
  getShortcode(name: string): Filter | undefined;
  getFilter(name: string): Filter | undefined;
  addFilter(name: string, filter: Filter): void;
  addNunjucksFilter(name: string, filter: Filter): void;
  addShortcode(name: string, shortcode: Filter): void;
}
