// Writes the demo samples and their true sizes to demo/samples/. Run: node scripts/samples/make.mjs
import { mkdir, writeFile } from 'node:fs/promises';
import { format } from 'prettier';
import { aerial, unpinnedPhoto } from './find-pins.mjs';
import { floorPlan } from './floor-plan.mjs';
import { oblique } from './oblique.mjs';
import { siteBasemap } from './site-basemap.mjs';
import { sitePlan } from './site-plan.mjs';

const folder = new URL('../../demo/samples/', import.meta.url);

async function write(name, content) {
  await writeFile(new URL(name, folder), content);
  console.log(`${name.padEnd(20)}${(Buffer.byteLength(content) / 1000).toFixed(1).padStart(7)} kB`);
}

const readable = (value) => format(JSON.stringify(value), { parser: 'json', printWidth: 110 });

await mkdir(new URL('aerial/', folder), { recursive: true });
const truths = {};
for (const make of [floorPlan, sitePlan, () => sitePlan(true), oblique, unpinnedPhoto]) {
  const { id, file, picture, project, truth } = await make();
  await write(file, picture);
  await write(`${id}.json`, await readable(project));
  truths[id] = truth;
}
await write('truth.json', await readable(truths));
await write('site-basemap.json', `${JSON.stringify(siteBasemap())}\n`);
const { style, tiles } = aerial();
await write('aerial-basemap.json', await readable(style));
for (const { name, bytes } of tiles) await write(name, bytes);
