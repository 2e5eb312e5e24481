import { createCanvas, loadImage } from '@napi-rs/canvas';
import { matchPictures } from '../../src/matching/match.js';
import { readPart } from '../../src/matching/sources.js';
import { resample } from '../../src/raster/resample.js';

/** The rooms of `drawFlat`, by their inside faces. The kitchen's right wall is the one that can move. */
export const FLAT = {
  kitchen: [112, 112, 400, 330],
  living: [408, 112, 788, 330],
  bath: [112, 338, 300, 588],
  bedroom: [308, 338, 620, 588],
  store: [628, 338, 788, 480],
};

/** A flat on a sheet of 1,000 by 800 pixels, with a title block. */
export function drawFlat(context, { wallShift = 0, title = 'REV A', hasPartition = false } = {}) {
  const fill = (color, left, top, right, bottom) =>
    Object.assign(context, { fillStyle: color }).fillRect(left, top, right - left, bottom - top);
  fill('#222', 100, 100, 800, 492);
  fill('#222', 100, 100, 632, 600);
  const rooms = {
    ...FLAT,
    kitchen: FLAT.kitchen.with(2, 400 + wallShift),
    living: FLAT.living.with(0, 408 + wallShift),
  };
  for (const room of Object.values(rooms)) fill('#fff', ...room);
  for (const door of [
    [180, 330, 230, 338],
    [520, 330, 570, 338],
    [690, 330, 735, 338],
    [300, 500, 308, 545],
  ])
    fill('#fff', ...door);
  if (hasPartition) fill('#222', 460, 400, 466, 560);
  Object.assign(context, { strokeStyle: '#444', lineWidth: 1.2, fillStyle: '#222', font: '16px sans-serif' });
  for (const [i, [name, [left, top, , bottom]]] of Object.entries(FLAT).entries()) {
    context.fillText(name.toUpperCase(), left + 62, bottom - 40);
    context.strokeRect(left + 60 + 4 * i, top + 20, 30 + 9 * i, 62 - 7 * i);
    context.beginPath();
    context.arc(left + 85, top + 70 + 6 * i, 12 + 3 * i, i, 4.5 + i);
    context.stroke();
  }
  context.strokeRect(700, 680, 270, 90);
  context.fillText(title, 720, 730);
}

/** A picture that is painted through a canvas transform, as a PNG or a JPEG. */
export function painted(paint, { width = 1000, height = 800, transform = [1, 0, 0, 1, 0, 0], quality } = {}) {
  const canvas = createCanvas(width, height);
  const context = Object.assign(canvas.getContext('2d'), {
    fillStyle: '#fff',
    imageSmoothingQuality: 'high',
  });
  context.fillRect(0, 0, width, height);
  context.setTransform(...transform);
  paint(context);
  return quality ? canvas.toBuffer('image/jpeg', quality) : canvas.toBuffer('image/png');
}

export const flatFile = (edits, page) => painted((context) => drawFlat(context, edits), page);

export const cornersOf = ([left, top, right, bottom]) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** A sheet's `image` for a file, with the pixels that `matchingInNode` reads. */
export async function imageOf(bytes) {
  const decoded = await loadImage(bytes);
  const { width, height } = decoded;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(decoded, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const image = { width, height, kind: 'plan' };
  return Object.defineProperty(image, 'bitmap', { value: { data, width, height, scale: 1, origin: [0, 0] } });
}

export const matchingInNode = {
  using: ({ image: { width, height, bitmap } }, work) =>
    work({
      box: [0, 0, width, height],
      maxScale: 1,
      read: async (box, scale) => resample(bitmap, box, scale),
    }),
  match: async (old, revised) =>
    matchPictures(await readPart(old, old.box), await readPart(revised, revised.box)),
};
