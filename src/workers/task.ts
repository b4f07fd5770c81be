/** Work that any thread can do on any of a list of items. All that goes in and out is plain data. */
export interface Task<Shared, Item, Result> {
  /** The URL of the module that exports it, and the name of that export. */
  module: string;
  name: string;
  /** Called once in each thread that takes part. */
  prepare(shared: Shared): (item: Item) => Result;
}

export interface Assignment<Shared, Item> {
  id: number;
  module: string;
  name: string;
  shared: Shared;
  items: readonly Item[];
  /** The index of the next item that no thread has taken. */
  next: Int32Array;
}

export interface Reply<Result> {
  id: number;
  index: number;
  result: Result;
}
