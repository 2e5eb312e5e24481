// Prints the keys that each translation lacks, with their English, and those that the catalogue no longer has.
// Usage: node scripts/translations.mjs [LANGUAGE…]
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { runnerImport } from 'vite';

const FOLDER = 'src/messages/translations';

const { ENGLISH } = (await runnerImport('./src/messages/en/all.ts')).module;
const named = process.argv.slice(2);

for (const language of named.length ? named : readdirSync(FOLDER).map((file) => basename(file, '.json'))) {
  const texts = JSON.parse(readFileSync(`${FOLDER}/${language}.json`, 'utf8'));
  const missing = Object.keys(ENGLISH).filter((key) => !(key in texts));
  const surplus = Object.keys(texts).filter((key) => !(key in ENGLISH));
  const lines = [
    `${language}: ${missing.length} missing, ${surplus.length} surplus`,
    ...missing.map((key) => `+ "${key}": ${JSON.stringify(ENGLISH[key])},`),
    ...surplus.map((key) => `- "${key}"`),
  ];
  console.log(lines.join('\n'));
  if (missing.length || surplus.length) process.exitCode = 1;
}
