// Writes dist/config.schema.json, from which an editor completes html-l10n.config.json. The keys and their values come
// from the schema that checks a config at run time, and the descriptions from the doc comments of the type `Config`.
import fs from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import ts from 'typescript';
import * as v from 'valibot';
import { KEY_ALIASES } from '../dist/src/config/config-file.js';
import { CONFIG_SCHEMA } from '../dist/src/config/schema.js';

const TYPES_FILE = 'src/config/options.ts';

// Only names and comments are read, so the compiler need not load the standard library.
const program = ts.createProgram([TYPES_FILE], { noLib: true, types: [] });
const checker = program.getTypeChecker();

function exportedType(name) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(TYPES_FILE));
  return checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module));
}

/** Gives each key of `schema`, and of the objects directly in it, the doc comment that the key has in `type`. */
function addDescriptions(schema, type) {
  for (const [key, keySchema] of Object.entries(schema.properties ?? {})) {
    const property = type.getProperty(key);
    const comment = ts.displayPartsToString(property?.getDocumentationComment(checker));
    if (!comment) throw new Error(`The config key "${key}" has no doc comment. Write one in ${TYPES_FILE}.`);
    keySchema.description = comment.replace(/\s+/g, ' ');
    addDescriptions(keySchema, checker.getTypeOfSymbol(property).getNonNullableType());
  }
}

// A key with a custom check takes a function, which JSON cannot hold.
const functionKeys = Object.entries(CONFIG_SCHEMA.entries)
  .filter(([, optional]) => optional.wrapped.type === 'custom')
  .map(([key]) => key);

const schema = toJsonSchema(v.omit(CONFIG_SCHEMA, functionKeys), {
  // Describe what a user may write, such as one string for a list, and not what the check turns it into.
  typeMode: 'input',
  // html-l10n refuses unknown keys in a step of its own, so the run-time schema does not say so.
  overrideSchema: ({ valibotSchema, jsonSchema }) =>
    valibotSchema.type === 'object' ? { ...jsonSchema, additionalProperties: false } : undefined,
  // The converter knows `includes` only for strings.
  overrideAction: ({ valibotAction, jsonSchema }) =>
    valibotAction.type === 'includes' && jsonSchema.type === 'array'
      ? { type: 'array', items: jsonSchema.items, contains: { const: valibotAction.requirement } }
      : undefined,
});
addDescriptions(schema, exportedType('Config'));

for (const [alias, key] of KEY_ALIASES)
  schema.properties[alias] = { ...schema.properties[key], description: `Another name for \`${key}\`.` };
schema.properties.$schema = { type: 'string', description: 'The path of this schema, for editors.' };

fs.writeFileSync('dist/config.schema.json', `${JSON.stringify({ title: 'html-l10n config', ...schema }, null, 2)}\n`);
