// Prints the table in docs/speed.md. Name groups to run only those: npm run bench -- figures
import { dragging } from './dragging.mjs';
import { drawing } from './drawing.mjs';
import { exporting } from './exports.mjs';
import { matching } from './matching.mjs';
import { calibration, figures } from './maths.mjs';
import { measurements } from './measurements.mjs';
import { memory, opening, panning } from './pictures.mjs';
import { sheets } from './sheets.mjs';
import { size } from './size.mjs';
import { splines } from './splines.mjs';

const GROUPS = {
  calibration,
  splines,
  figures,
  dragging,
  measurements,
  opening,
  drawing,
  matching,
  memory,
  sheets,
  panning,
  exporting,
  size,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in GROUPS));
if (unknown) {
  console.error(`There is no group "${unknown}". Choose from: ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

const rounded = (value) =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 5 });

console.log('| Work | Against | Ours | Theirs | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |');
for (const name of asked.length ? asked : Object.keys(GROUPS)) {
  for await (const { work, against, ours, peer, target, unit = 'ms' } of GROUPS[name]()) {
    const ratio = ours / peer;
    const cells = [
      work,
      against,
      `${rounded(ours)} ${unit}`,
      `${rounded(peer)} ${unit}`,
      ratio.toFixed(ratio < 2 ? 2 : 1),
    ];
    console.log(`| ${cells.join(' | ')} | ${target}${ratio > target ? ', missed' : ''} |`);
  }
}
