import { zlibSync } from 'fflate';
import { chosenCrs } from '../../crs/system.js';
import { epsgCodeOf } from '../../crs/types.js';
import { zoneCodeAt } from '../../crs/zones.js';
import type { LngLat } from '../../geodesy/types.js';
import { reportMessage } from '../../messages/en/report.js';
import { concatenate } from './bulk.js';
import { cannot, stageOf, type Writer } from './context.js';
import { groundOf, rectify } from './rectify.js';

/** A strip of the widest picture is compressed within a few frames. */
const ROWS_PER_STRIP = 16;
/** TIFF's codes for the types of a field. */
const TYPES = new Map<unknown, number>([
  [Uint16Array, 3],
  [Uint32Array, 4],
  [Float64Array, 12],
]);
/** In metres. A wider picture does not fit one UTM zone. */
const ZONE_WIDTH = 1e6;

type Field = [tag: number, values: Uint16Array | Uint32Array | Float64Array];

/** The parts of a little-endian TIFF: its header, its strips, and then its one directory. */
function partsOf(strips: readonly Uint8Array[], others: readonly Field[]): Uint8Array[] {
  const header = Uint8Array.of(0x49, 0x49, 42, 0, 0, 0, 0, 0);
  let end = header.length;
  const fields: Field[] = [
    ...others,
    [273, Uint32Array.from(strips, ({ length }) => (end += length) - length)],
    [279, Uint32Array.from(strips, ({ length }) => length)],
  ];
  const padding = new Uint8Array(end % 2);
  end += padding.length;
  new DataView(header.buffer).setUint32(4, end, true);
  const directory = new Uint8Array(6 + 12 * fields.length);
  end += directory.length;
  const view = new DataView(directory.buffer);
  const parts = [header, ...strips, padding, directory];
  view.setUint16(0, fields.length, true);
  for (const [i, [tag, values]] of fields.sort(([a], [b]) => a - b).entries()) {
    const [at, bytes] = [2 + 12 * i, new Uint8Array(values.buffer)];
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, TYPES.get(values.constructor)!, true);
    view.setUint32(at + 4, values.length, true);
    // Up to four bytes stand in the entry itself, and longer values after the directory.
    if (bytes.length <= 4) directory.set(bytes, at + 8);
    else {
      view.setUint32(at + 8, end, true);
      parts.push(bytes);
      end += bytes.length;
    }
  }
  return parts;
}

/** The EPSG code of the polar system or the UTM zone at a place, or of plain degrees for a very wide picture. */
function usualCode(place: LngLat, extent: number): number {
  const code = zoneCodeAt(place);
  return code > 32600 && extent > ZONE_WIDTH ? 4326 : code;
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
  if (!code || code > 32766) throw cannot(reportMessage('geotiff.needsCode'));
  const { width, height, data, left, top, pixelSize } = await rectify(stageOf(context, 0, 0.5), converter);
  const strips: Uint8Array[] = [];
  for (let row = 0; row < height; row += ROWS_PER_STRIP) {
    await context.pace(0.5 + (0.5 * row) / height);
    strips.push(
      zlibSync(new Uint8Array(data.buffer).subarray(4 * width * row, 4 * width * (row + ROWS_PER_STRIP)), {
        level: 3,
      }),
    );
  }
  const short = (...values: number[]): Uint16Array => Uint16Array.from(values);
  const [modelType, systemKey] = converter.geographic ? [2, 2048] : [1, 3072];
  // The GeoKeys give the kind of system, say that a pixel is an area, and give the system's code.
  const keys = [1024, 0, 1, modelType, 1025, 0, 1, 1, systemKey, 0, 1, code];
  const parts = partsOf(strips, [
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
  return [{ ending: '.tif', content: await concatenate(parts, context.pace) }];
};
