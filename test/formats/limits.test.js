import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readFiles } from '../../src/formats.js';
import { LIMITS } from '../../src/project/limits.js';
import { npyOf } from '../support/depth.js';
import { quartersPng } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

function pngClaiming(width, height) {
  const png = quartersPng(2, 2);
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  return png;
}

function zipClaiming(size) {
  const zip = Buffer.from(zipSync({ 'a.csv': [new Uint8Array(1e6), { level: 0 }] }));
  const entry = zip.indexOf('PK\x01\x02');
  // As if it were deflated.
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(size, entry + 24);
  return zip;
}

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const position = (i) => [8 + i / 1e6, 47.5];

test.each([
  ['megapixels', () => pngClaiming(30_000, 20_000)],
  ['pixels along one side', () => pngClaiming(70_000, 10)],
  ['MB', () => new Uint8Array(LIMITS.fileBytes + 1)],
  ['MB when unzipped', () => zipClaiming(9e8)],
  ['files', () => zipSync(Object.fromEntries(list(LIMITS.zipEntries + 1, (i) => [i, new Uint8Array()])))],
  ['nesting', () => '['.repeat(1e6)],
  ['nesting', () => `<kml>${'<Folder>'.repeat(1e5)}`],
  ['points', () => `lon,lat\n${list(LIMITS.pins + 1, position).join('\n')}`],
  [
    'points in one line',
    () => JSON.stringify({ type: 'LineString', coordinates: list(LIMITS.vertices + 1, position) }),
  ],
  ['million values', () => npyOf({ width: 20_000, height: 20_000, values: [] })],
])('too many %s are refused by name', async (what, make) => {
  const content = make();
  const file = typeof content === 'string' ? fileOf('big', content) : { name: 'big', bytes: content };
  await expect(readFiles([file])).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringContaining(`${what}; the limit is`),
  });
});

test('the manual states every limit', () => {
  const page = readFileSync('docs/limits.md', 'utf8');
  for (const [name, limit] of Object.entries(LIMITS))
    expect(page, name).toMatch(new RegExp(` ${(limit < 1e6 ? limit : limit / 1e6).toLocaleString('en')} `));
});
