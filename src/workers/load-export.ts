/** Imports what a module exports under a name. In the bundled scripts, `scripts/bundle.js` replaces this `import`. */
export async function loadExport<Export>(module: string, name: string): Promise<Export> {
  const load: (url: string) => Promise<Record<string, Export>> = (url) => import(url);
  const found = (await load(module))[name];
  if (found === undefined) throw new Error(`${module} does not export ${name}`);
  return found;
}
