import { zlibSync } from 'fflate';
import { pacer } from '../../pacer.js';
import { chosenCrs } from '../../crs/system.js';
import { epsgCodeOf } from '../../crs/types.js';
import type { LngLat } from '../../geodesy/types.js';
import { cannot, type Writer } from './context.js';
import { groundOf, rectify } from './rectify.js';

const ROWS_PER_STRIP = 64;
const TYPES = new Map<unknown, number>([
  [Uint16Array, 3],
  [Uint32Array, 4],
  [Float64Array, 12],
]);
/** In metres. A wider picture does not fit one UTM zone. */
const ZONE_WIDTH = 1e6;

type Field = [tag: number, values: Uint16Array | Uint32Array | Float64Array];

/** A little-endian TIFF with one directory after its strips. */
function encode(strips: readonly Uint8Array[], others: readonly Field[]): Uint8Array {
  let end = 8;
  const offsets = Uint32Array.from(strips, ({ length }) => (end += length) - length);
  const fields: Field[] = [
    ...others,
    [273, offsets],
    [279, Uint32Array.from(strips, ({ length }) => length)],
  ];
  const directory = end + (end % 2);
  let extra = directory + 6 + 12 * fields.length;
  const bytes = new Uint8Array(fields.reduce((size, [, values]) => size + values.byteLength, extra));
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0]);
  view.setUint32(4, directory, true);
  strips.forEach((strip, i) => bytes.set(strip, offsets[i]));
  view.setUint16(directory, fields.length, true);
  fields
    .sort(([a], [b]) => a - b)
    .forEach(([tag, values], i) => {
      const at = directory + 2 + 12 * i;
      view.setUint16(at, tag, true);
      view.setUint16(at + 2, TYPES.get(values.constructor)!, true);
      view.setUint32(at + 4, values.length, true);
      if (values.byteLength <= 4) return bytes.set(new Uint8Array(values.buffer), at + 8);
      view.setUint32(at + 8, extra, true);
      bytes.set(new Uint8Array(values.buffer), extra);
      extra += values.byteLength;
    });
  return bytes.subarray(0, extra);
}

function usualCode([lng, lat]: LngLat, extent: number): number {
  if (lat > 84 || lat < -80) return lat > 0 ? 5041 : 5042;
  return extent > ZONE_WIDTH ? 4326 : (lat < 0 ? 32701 : 32601) + (Math.floor((lng + 180) / 6) % 60);
}

/** RGBA with deflate, in the picture's own system if that has an EPSG code, and else in UTM. */
export const write: Writer = async (context) => {
  const { middle, extent } = groundOf(context);
  const own = context.sheet.crs && epsgCodeOf(context.sheet.crs);
  const { crs, converter } = await chosenCrs(
    context.options.crs ?? `EPSG:${own ?? usualCode(middle, extent)}`,
    middle,
  );
  const code = epsgCodeOf(crs);
  if (!code || code > 32766)
    throw cannot('A GeoTIFF is written only in a coordinate system with an EPSG code below 32767.');
  const { width, height, data, left, top, pixelSize } = await rectify(context, converter);
  const strips: Uint8Array[] = [];
  const pace = pacer(context.options);
  for (let row = 0; row < height; row += ROWS_PER_STRIP) {
    await pace(0.8 + (0.2 * row) / height);
    strips.push(
      zlibSync(new Uint8Array(data.buffer).subarray(4 * width * row, 4 * width * (row + ROWS_PER_STRIP)), {
        level: 3,
      }),
    );
  }
  const short = (...values: number[]): Uint16Array => Uint16Array.from(values);
  // The kind of system; that a pixel is an area; the system's code.
  const keys = [
    1024,
    0,
    1,
    converter.geographic ? 2 : 1,
    1025,
    0,
    1,
    1,
    converter.geographic ? 2048 : 3072,
    0,
    1,
    code,
  ];
  const content = encode(strips, [
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [258, short(8, 8, 8, 8)],
    [259, short(8)],
    [262, short(2)],
    [277, short(4)],
    [278, short(ROWS_PER_STRIP)],
    [284, short(1)],
    [338, short(2)],
    [33550, Float64Array.of(...pixelSize, 0)],
    [33922, Float64Array.of(0, 0, 0, left, top, 0)],
    [34735, short(1, 1, 0, 3, ...keys)],
  ]);
  return [{ ending: '.tif', content }];
};
