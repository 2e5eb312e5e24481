// Takes the pictures of the manual and of the demo from the built element. With names, it takes only those.
import { mkdirSync, writeFileSync } from 'node:fs';
import { CARD_PICTURES } from './cards.mjs';
import { asWebp } from './images.mjs';
import { MANUAL_PICTURES } from './manual.mjs';
import { openStudio } from './studio.mjs';

const FOLDERS = { 'docs/images': MANUAL_PICTURES, 'demo/pictures': CARD_PICTURES };

const known = new Set(Object.values(FOLDERS).flatMap(Object.keys));
const names = process.argv.length > 2 ? process.argv.slice(2) : [...known];
const unknown = names.find((name) => !known.has(name));
if (unknown) throw new Error(`There is no picture "${unknown}". The names are ${[...known].join(', ')}.`);

const studio = await openStudio();
for (const name of names) {
  for (const [folder, pictures] of Object.entries(FOLDERS).filter(([, pictures]) => name in pictures)) {
    const file = `${folder}/${name}.webp`;
    try {
      const bytes = await asWebp(await pictures[name](studio));
      mkdirSync(folder, { recursive: true });
      writeFileSync(file, bytes);
      console.log(`${file.padEnd(32)}${(bytes.length / 1000).toFixed(0).padStart(4)} kB`);
    } catch (error) {
      console.error(`${file} failed:`, error);
      process.exitCode = 1;
    }
    await studio.closePages();
  }
}
await studio.close();
