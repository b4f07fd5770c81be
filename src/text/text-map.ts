/**
 * A map for texts that are looked up again and again. It is an object, since V8 compares an object's keys by their
 * address and a `Map`'s letter by letter, which takes three times as long.
 */
export class TextMap<Value> {
  private readonly values: Record<string, Value | undefined> = {};

  constructor() {
    // Otherwise it would have keys such as `constructor` from the start.
    Object.setPrototypeOf(this.values, null);
  }

  get(key: string): Value | undefined {
    return this.values[key];
  }

  set(key: string, value: Value): void {
    this.values[key] = value;
  }
}
