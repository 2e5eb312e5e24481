import { createCanvas, loadImage } from '@napi-rs/canvas';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { drawTown, through, turned } from '../../test/support/towns.js';
import { photo } from './browser.mjs';
import { median } from './timing.mjs';

const ROUNDS = 5;
const REPORT_CPU =
  'data:text/javascript,process.on("exit",()=>console.error(process.cpuUsage().user+process.cpuUsage().system))';

/** Milliseconds of processor time, on all threads, of one command. A busy machine changes that little. */
function command(...args) {
  const { stdout, stderr } = spawnSync('node', ['--import', REPORT_CPU, 'dist/cli.js', ...args], {
    encoding: 'utf8',
  });
  return { stdout, time: Number(stderr) / 1000 };
}

function timeMatch(files, ...flags) {
  const { stdout, time } = command('match', ...files, ...flags, '--json');
  if (!JSON.parse(stdout).confident) throw new Error('The pictures did not match.');
  // A place far beside the reference ends the command once it has started and read the picture.
  return time - command('match', ...files, '--near=1e9,1e9,1', '--json').time;
}

async function timeDecoding(jpeg) {
  const before = process.cpuUsage();
  const context = createCanvas(1, 1).getContext('2d');
  context.drawImage(await loadImage(jpeg), 0, 0);
  context.getImageData(0, 0, 1, 1);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export async function* matching() {
  const jpeg = await photo(8000, 6000);
  const folder = mkdtempSync(join(tmpdir(), 'geo-image-measure-'));
  const pictures = [
    through(drawTown({ season: 1 }), turned([800, 450], [520, 480], 0.36, 2), 1600, 900),
    drawTown(),
  ];
  const files = pictures.map((canvas, i) => {
    const path = join(folder, `${i}.jpg`);
    writeFileSync(path, canvas.toBuffer('image/jpeg'));
    return path;
  });
  try {
    for (const [where, flags] of [
      ['near a rough place', ['--near=480,510,0.4']],
      ['anywhere', []],
    ]) {
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++)
        rounds.push([timeMatch(files, ...flags), await timeDecoding(jpeg)]);
      const [ours, peer] = [0, 1].map((side) => median(rounds.map((times) => times[side])));
      yield {
        work: `Matching a photo to an aerial, ${where}`,
        against: 'Decoding a 48 MP JPEG',
        ours,
        peer,
        target: 4,
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
