import fs from 'node:fs';

/** Changes a file's text, and gives it back the time of its last write. */
export function rewriteInPlace(file, change) {
  const { atimeMs, mtimeMs } = fs.statSync(file);
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));
  fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000);
}
