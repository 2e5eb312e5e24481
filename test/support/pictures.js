import geographiclib from 'geographiclib-geodesic';
import { PNG } from 'pngjs';

const { WGS84 } = geographiclib.Geodesic;

export const RED = [220, 0, 0];
export const GREEN = [0, 160, 0];
export const BLUE = [0, 0, 220];
export const YELLOW = [240, 220, 0];
export const BLACK = [0, 0, 0];
export const WHITE = [255, 255, 255];

export function paintPng(width, height, colorAt) {
  const png = new PNG({ width, height });
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      [png.data[i], png.data[i + 1], png.data[i + 2]] = colorAt(x, y);
      png.data[i + 3] = 255;
    }
  }
  // The default strategy finds only runs of one byte, which leaves plain colours at a byte a pixel.
  return PNG.sync.write(png, { deflateLevel: 1, deflateStrategy: 0, filterType: 0 });
}

/** Red, green, blue and yellow quarters, in reading order. */
export const quartersPng = (width = 1000, height = 800) =>
  paintPng(
    width,
    height,
    (x, y) => [RED, GREEN, BLUE, YELLOW][(x < width / 2 ? 0 : 1) + (y < height / 2 ? 0 : 2)],
  );

/** A PNG's width, and a function from a point of it to its red, green and blue. */
export function colorsOfPng(bytes) {
  const { data, width } = PNG.sync.read(bytes);
  const colorAt = ([x, y]) => {
    const start = 4 * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(start, start + 3)];
  };
  return { width, colorAt };
}

export const asFile = (name, buffer, mimeType = 'image/png') => ({
  name,
  mimeType,
  buffer: Buffer.from(buffer),
});

export const isNear = (color, wanted, tolerance = 24) =>
  color.every((part, i) => Math.abs(part - wanted[i]) <= tolerance);

export function travel([lng, lat], azimuth, meters) {
  const { lon2, lat2 } = WGS84.Direct(lat, lng, azimuth, meters);
  return [lon2, lat2];
}

export const metersBetween = (from, to) => WGS84.Inverse(from[1], from[0], to[1], to[0]).s12;

/** Where the pixels of a true-to-scale plan lie. */
export function planAt(origin, metersPerPixel, rotation = 0) {
  return ([x, y]) =>
    travel(origin, rotation + (Math.atan2(x, -y) * 180) / Math.PI, metersPerPixel * Math.hypot(x, y));
}

/** A JPEG with an EXIF block in front, made of [tag, type, values] entries; type 3 is short and 5 rational. */
export function withExif(jpeg, entries, gps = []) {
  const directory = (list, start) => {
    const table = Buffer.alloc(2 + 12 * list.length + 4);
    table.writeUInt16BE(list.length);
    let extra = Buffer.alloc(0);
    list.forEach(([tag, type, values], i) => {
      const size = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 4 }[type];
      const data = Buffer.alloc(Math.max(4, size * values.length));
      values.forEach((value, k) => data.writeUIntBE(value, k * size, size));
      table.writeUInt16BE(tag, 2 + 12 * i);
      table.writeUInt16BE(type, 4 + 12 * i);
      table.writeUInt32BE(type === 5 ? values.length / 2 : values.length, 6 + 12 * i);
      if (data.length === 4) return data.copy(table, 10 + 12 * i);
      table.writeUInt32BE(start + table.length + extra.length, 10 + 12 * i);
      extra = Buffer.concat([extra, data]);
    });
    return Buffer.concat([table, extra]);
  };
  const first = (gpsAt) => directory(gps.length ? [...entries, [0x8825, 4, [gpsAt]]] : entries, 8);
  const gpsAt = 8 + first(0).length;
  const body = Buffer.concat([
    Buffer.from('Exif\0\0MM\0*\0\0\0\x08', 'latin1'),
    first(gpsAt),
    directory(gps, gpsAt),
  ]);
  const header = Buffer.from([0xff, 0xd8, 0xff, 0xe1, (body.length + 2) >> 8, (body.length + 2) & 255]);
  return Buffer.concat([header, body, jpeg.subarray(2)]);
}

/** Has the browser write a PNG again as a JPEG or WebP. */
export async function recode(page, png, type) {
  const bytes = await page.evaluate(
    async ([data, mimeType]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(data)]));
      const canvas = new OffscreenCanvas(image.width, image.height);
      canvas.getContext('2d').drawImage(image, 0, 0);
      return [
        ...new Uint8Array(
          await (await canvas.convertToBlob({ type: mimeType, quality: 0.95 })).arrayBuffer(),
        ),
      ];
    },
    [[...png], type],
  );
  return Buffer.from(bytes);
}
