import type { Range } from '../../message/message.js';
import type { Scan } from './scan.js';
import { LAYERS, type Rendering, type Slot } from './slotted-source.js';

/** Keeps a translation of `download` from changing the file's type, which decides what opens or runs it. */
export function keepFileType({ slots }: Scan, value: Range): void {
  const render = (rendering: Rendering, slot: Slot): string => {
    const name = slots.render(slot.start, slot.end, rendering, slot);
    const untranslated = { ...rendering, translator: rendering.translator.withoutCatalogs() };
    const own = slots.render(slot.start, slot.end, untranslated, slot);
    const extension = /\.\d{0,3}[a-z][a-z\d]{0,15}$/i.exec(own)?.[0];
    if (extension) return name.endsWith(extension) ? name : name + extension;
    // With no extension in the name, the browser adds the right one.
    return name === own ? name : name.replace(/\.(?=\d{0,3}[a-z])/gi, ' ');
  };
  slots.add(value, render, LAYERS.label);
}
