import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { digestOf, filesAt } from './files.mjs';

/** Makes a static site of the demo, with a service worker that knows all its files. The manual is added later. */
export function buildDemo(folder) {
  cpSync('demo', folder, { recursive: true });
  cpSync('dist/standalone', `${folder}/standalone`, { recursive: true });
  const worker = `${folder}/service-worker.js`;
  const files = filesAt(folder)
    .filter((file) => file !== worker && !file.endsWith('.map'))
    .map((file) => file.slice(folder.length + 1));
  const release = { version: digestOf([folder]).slice(0, 16), files };
  writeFileSync(worker, `const RELEASE = ${JSON.stringify(release)};\n${readFileSync(worker, 'utf8')}`);
}
