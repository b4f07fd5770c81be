/** Work that any thread can do for any item of a list. Its input and results are copied between threads, so they must be plain data. */
export interface Task<Shared, Item, Result> {
  /** A worker imports the task by these: the URL of its module, and the name that it is exported under. */
  module: string;
  name: string;
  /** Called once in each thread that takes part. It returns the function that handles one item. */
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
