// Acts as a translator's editor: `node editor.js FILE HOW SAVES PAUSE` translates one more entry with each save.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';

const [file, how, saves, pause] = process.argv.slice(2);

const WAYS_TO_SAVE = {
  'in place': (text) => fs.writeFileSync(file, text),
  'by rename'(text) {
    fs.writeFileSync(`${file}.new`, text);
    fs.renameSync(`${file}.new`, file);
  },
  async 'in two halves'(text) {
    const descriptor = fs.openSync(file, 'w');
    const cut = text.indexOf('\n\n', text.length / 2) + 1;
    fs.writeSync(descriptor, text.slice(0, cut));
    await setTimeout(150);
    fs.writeSync(descriptor, text.slice(cut));
    fs.closeSync(descriptor);
  },
  async 'after moving the file away'(text) {
    fs.renameSync(file, `${file}~`);
    await setTimeout(150);
    fs.writeFileSync(file, text);
    fs.rmSync(`${file}~`);
  },
};

for (let save = 0; save < Number(saves); save++) {
  // The file is read again each time. Otherwise the next save would bring back a translation that was lost.
  const entry = new RegExp(`(?:#, fuzzy\n)?(msgid "Text ${save}"\nmsgstr) ".*"`);
  await WAYS_TO_SAVE[how](fs.readFileSync(file, 'utf8').replace(entry, `$1 "Saved ${save}"`));
  await setTimeout(Number(pause) * (1 + ((save * 7) % 10) / 5));
}
