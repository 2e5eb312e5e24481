import { PDFDocument, PDFName } from '@cantoo/pdf-lib';

/** The inside faces of each room, in metres from the house's outer top left corner. */
export const ROOMS = {
  KITCHEN: [0.3, 0.3, 4.2, 3.6],
  BATH: [0.3, 3.75, 4.2, 6.7],
  LIVING: [4.35, 0.3, 9.7, 6.7],
};
export const areaOf = ([left, top, right, bottom]) => (right - left) * (bottom - top);

const WALLS = [
  [0, 0, 10, 0.3],
  [0, 6.7, 6, 7],
  [7, 6.7, 10, 7],
  [0, 0.3, 0.3, 6.7],
  [9.7, 0.3, 10, 6.7],
  [4.2, 0.3, 4.35, 1.5],
  [4.2, 2.4, 4.35, 4.5],
  [4.2, 5.4, 4.35, 6.7],
];
/** The hinge of each door, and the ends of its leaf when shut and when open. */
const DOORS = [
  [4.35, 1.5, 4.35, 2.4, 5.25, 1.5],
  [4.2, 4.5, 4.2, 5.4, 3.3, 4.5],
  [6, 6.7, 7, 6.7, 6, 5.7],
];
/** Each is its offset from the house and its stops. */
const CHAINS = {
  across: [
    [-1.4, [0, 10]],
    [-0.8, [0.3, 4.2]],
    [-0.8, [4.35, 9.7]],
    [7.9, [0, 6, 7, 10]],
  ],
  down: [
    [-1.4, [0, 7]],
    [-0.8, [0.3, 3.6]],
    [-0.8, [3.75, 6.7]],
    [10.9, [0.3, 2.1, 6.7]],
  ],
};

const line = (x0, y0, x1, y1) => `${x0} ${y0} m ${x1} ${y1} l S`;
const label = (text, x, y, isUpright = true) => {
  const half = 0.078 * text.length;
  const place = isUpright ? `1 0 0 -1 ${x - half} ${y}` : `0 -1 -1 0 ${x} ${y + half}`;
  return `BT /F 0.3 Tf ${place} Tm (${text}) Tj ET`;
};

function dimensions(hasText) {
  return Object.entries(CHAINS).flatMap(([direction, chains]) => {
    const at = (along, off) => (direction === 'across' ? [along, off] : [off, along]);
    return chains.flatMap(([off, stops]) => [
      line(...at(stops[0], off), ...at(stops.at(-1), off)),
      ...stops.flatMap((stop) => [
        line(...at(stop, off - 0.2), ...at(stop, off + 0.4)),
        line(...at(stop - 0.07, off + 0.07), ...at(stop + 0.07, off - 0.07)),
      ]),
      ...(hasText ? stops.slice(1) : []).map((stop, i) =>
        label((stop - stops[i]).toFixed(2), ...at((stop + stops[i]) / 2, off - 0.08), direction === 'across'),
      ),
    ]);
  });
}

/** Strokes of 4 cm on the living room's floor, as stippling and outlined letters have. */
const clutter = (count) =>
  Array.from({ length: count }, (_, i) => {
    const [x, y] = [5.6 + 3.4 * ((i * 0.7549) % 1), 0.9 + 2 * ((i * 0.5698) % 1)];
    return line(...[x, y, x + 0.04 * Math.cos(i), y + 0.04 * Math.sin(i)].map((value) => value.toFixed(3)));
  });

const house = ({ hasText, strokes, partition }) => [
  ...WALLS.toSpliced(5, 0, [0.3, partition, 4.2, partition + 0.15]).map(
    ([left, top, right, bottom]) => `${left} ${top} ${right - left} ${bottom - top} re f`,
  ),
  '0.008 w',
  ...DOORS.flatMap(([x, y, shutX, shutY, openX, openY]) => [
    line(x, y, openX, openY),
    `${shutX} ${shutY} m ${shutX + 0.552 * (openX - x)} ${shutY + 0.552 * (openY - y)}`,
    `${openX + 0.552 * (shutX - x)} ${openY + 0.552 * (shutY - y)} ${openX} ${openY} c S`,
  ]),
  '1.2 0.9 1.6 0.9 re S',
  ...clutter(strokes),
  ...dimensions(hasText),
  ...Object.entries(ROOMS).map(([name, box]) => label(name, (box[0] + box[2]) / 2, box[3] - 1)),
];

/**
 * A house of three rooms with doors and dimensions, drawn at 1 to `ratio`, as many times as fill the page.
 * `partition` is where the wall between the kitchen and the bath starts.
 * @returns The file, and a function from metres in the first house to points on the page.
 */
export async function planPdf({
  ratio = 75,
  size = [595, 420],
  note,
  hasText = true,
  strokes = 12,
  partition = ROOMS.KITCHEN[3],
  entries = {},
} = {}) {
  const perMeter = 72 / 0.0254 / ratio;
  const [columns, rows] = [Math.floor(size[0] / (14 * perMeter)), Math.floor(size[1] / (11 * perMeter))];
  const drawn = house({ hasText, strokes, partition }).join('\n');
  const houses = Array.from({ length: columns * rows }, (_, i) => {
    const [x, y] = [2.5 + 14 * (i % columns), 2.2 + 11 * Math.floor(i / columns)];
    return `q 1 0 0 1 ${x} ${y} cm\n${drawn}\nQ`;
  });
  const content = [
    `${perMeter} 0 0 ${-perMeter} 0 ${size[1]} cm`,
    ...houses,
    note ? label(note, 7, 10.8) : '',
  ];
  const document = await PDFDocument.create();
  const { context } = document;
  const { node } = document.addPage(size);
  node.setFontDictionary(PDFName.of('F'), (await document.embedFont('Helvetica')).ref);
  node.set(PDFName.of('Contents'), context.register(context.flateStream(content.join('\n'))));
  for (const [key, value] of Object.entries(entries)) node.set(PDFName.of(key), context.obj(value));
  const toPixel = ([x, y]) => [(x + 2.5) * perMeter, (y + 2.2) * perMeter];
  return { bytes: Buffer.from(await document.save()), toPixel, metersPerPixel: 1 / perMeter };
}
