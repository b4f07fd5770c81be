/** The paths of some files. macOS often stores `é` as `e` and an accent, while a link to the file has it as one character. */
export class FileSet implements Iterable<string> {
  private readonly files: ReadonlySet<string>;
  private readonly byComposedForm = new Map<string, string>();

  constructor(files: readonly string[]) {
    this.files = new Set(files);
    for (const file of files) if (!isAscii(file)) this.byComposedForm.set(file.normalize(), file);
  }

  has(file: string): boolean {
    return this.files.has(file);
  }

  /** The file that has this path in any Unicode normal form, as the disk spells it. */
  find(path: string): string | undefined {
    if (this.files.has(path)) return path;
    return isAscii(path) ? undefined : this.byComposedForm.get(path.normalize());
  }

  [Symbol.iterator](): Iterator<string> {
    return this.files.values();
  }
}

function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
