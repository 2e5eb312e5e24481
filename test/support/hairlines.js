import { PDFDocument } from '@cantoo/pdf-lib';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { asFile, colorsOfPng } from './pictures.js';

const COUNT = 16;

/** Where the lines lie along a side. Their spacing is odd, so they fall on every phase of a shrink by up to 16. */
const linesAlong = (side) =>
  Array.from({ length: COUNT }, (_, i) => (i + 2) * (COUNT * Math.floor(side / 20 / COUNT) + 1));

/** A grid of black lines, one pixel wide, on white. */
function gridPng(width, height) {
  const data = new Uint8Array(width * height).fill(255);
  for (const x of linesAlong(width)) for (let y = 0; y < height; y++) data[y * width + x] = 0;
  for (const y of linesAlong(height)) data.fill(0, y * width, (y + 1) * width);
  return Buffer.from(encode({ width, height, data, channels: 1 }, { zlib: { level: 1 } }));
}

const boxesOf = (width, height) => [
  ...linesAlong(width).map((x) => ({ x, y: 0, width: 1, height })),
  ...linesAlong(height).map((y) => ({ x: 0, y, width, height: 1 })),
];

const svgOf = (width, height, content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;

function gridSvg(width, height) {
  const rect = (box) => `<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"/>`;
  const paper = '<rect width="100%" height="100%" fill="#fff"/>';
  return svgOf(width, height, paper + boxesOf(width, height).map(rect).join(''));
}

function scanSvg(width, height) {
  const href = `data:image/png;base64,${gridPng(width, height).toString('base64')}`;
  return svgOf(width, height, `<image width="${width}" height="${height}" href="${href}"/>`);
}

async function gridPdf(width, height) {
  const document = await PDFDocument.create();
  const page = document.addPage([width, height]);
  for (const box of boxesOf(width, height)) page.drawRectangle({ ...box, y: height - box.y - box.height });
  return document.save();
}

/**
 * How many upright and level lines show with at least half their ink.
 * @param from, to Where the picture's opposite corners are shown.
 */
function countLines(colorAt, size, from, to) {
  return [0, 1].map((axis) => {
    const zoom = (to[axis] - from[axis]) / size[axis];
    // Before the first line of the other direction.
    const beside = from[1 - axis] + 0.04 * (to[1 - axis] - from[1 - axis]);
    const inkOf = (line) =>
      [-3, -2, -1, 0, 1, 2, 3]
        .map((step) => from[axis] + (line + 0.5) * zoom + step)
        .reduce((ink, at) => ink + 1 - colorAt(axis ? [beside, at] : [at, beside])[1] / 255, 0);
    return linesAlong(size[axis]).filter((line) => inkOf(line) > zoom / 2).length;
  });
}

/** Shrinking a plan must lose none of its thinnest lines. */
export function hairlineTests(rig) {
  test.each([
    ['a PNG', 'grid.png', gridPng, [4000, 3000]],
    ['a PNG too large to keep', 'grid.png', gridPng, [16_200, 4000]],
    ['a PDF', 'grid.pdf', gridPdf, [3000, 2000]],
    ['an SVG', 'grid.svg', gridSvg, [4000, 3000]],
    ['a scan inside an SVG', 'grid.svg', scanSvg, [4000, 3000]],
  ])('%s keeps every hairline when zoomed out', async (_, name, make, size) => {
    const user = await rig.element();
    await user.openFiles(asFile(name, await make(...size)));
    const colorAt = await user.colors();
    expect(countLines(colorAt, size, await user.at([0, 0]), await user.at(size))).toEqual([COUNT, COUNT]);
  });

  test('an export that shrinks the picture keeps every hairline', async () => {
    // The export is 6,000 pixels wide, so this shrinks by no power of two.
    const size = [15_000, 700];
    const user = await rig.element();
    await user.openFiles(asFile('grid.png', gridPng(...size)));
    const { width, colorAt } = colorsOfPng(await user.exported('png'));
    expect(countLines(colorAt, size, [0, 0], [width, (width * size[1]) / size[0]])).toEqual([COUNT, COUNT]);
  });
}
