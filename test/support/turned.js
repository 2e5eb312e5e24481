import { crc32 } from 'node:zlib';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { writeArrayBuffer } from 'geotiff';
import { PNG } from 'pngjs';
import { quartersPng, withExif } from './pictures.js';

const [WIDTH, HEIGHT] = [96, 64];
export const STORED = quartersPng(WIDTH, HEIGHT);

export async function encoded(format) {
  const canvas = createCanvas(WIDTH, HEIGHT);
  canvas.getContext('2d').drawImage(await loadImage(STORED), 0, 0);
  return canvas.encode(format, format === 'avif' ? { quality: 90, speed: 10 } : 95);
}

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
export const bigEndian = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const littleEndian = (value) => bigEndian(value).reverse();
const exifOf = (orientation) => withExif(Buffer.alloc(2), [[0x112, 3, [orientation]]]).subarray(12);

/** The stored picture with one more chunk, by default right after its header. */
export function pngWith(type, data, at = 33) {
  const body = join(type, data);
  return join(
    STORED.subarray(0, at),
    bigEndian(data.length),
    body,
    bigEndian(crc32(body)),
    STORED.subarray(at),
  );
}

export async function tiffWith(tags) {
  const values = PNG.sync.read(STORED).data.filter((_, i) => i % 4 < 3);
  const color = { PhotometricInterpretation: 2, SamplesPerPixel: 3, BitsPerSample: [8, 8, 8] };
  const size = { width: WIDTH, height: HEIGHT, GTModelTypeGeoKey: 0, ModelPixelScale: [0, 0, 0] };
  return Buffer.from(await writeArrayBuffer(new Uint8Array(values), { ...size, ...color, ...tags }));
}

async function webp(orientation) {
  const plain = await encoded('webp');
  const start = plain.indexOf('VP8 ');
  const frame = plain.subarray(start, start + 8 + plain.readUInt32LE(start + 4));
  const chunk = (type, data) => join(type, littleEndian(data.length), data, Buffer.alloc(data.length % 2));
  const header = chunk('VP8X', [8, 0, 0, 0, WIDTH - 1, 0, 0, HEIGHT - 1, 0, 0]);
  return chunk(
    'RIFF',
    join('WEBP', header, frame, Buffer.alloc(frame.length % 2), chunk('EXIF', exifOf(orientation))),
  );
}

/** Adds a rotation as the last property of the first item, and moves all that counts bytes. */
async function avif(orientation) {
  const file = await encoded('avif');
  const start = (type) => file.indexOf(type) - 4;
  const end = (type) => start(type) + file.readUInt32BE(start(type));
  const [storeEnd, links, data] = [end('ipco'), start('ipma') + 18, start('mdat')];
  let properties = 0;
  for (let at = start('ipco') + 8; at < storeEnd; at += file.readUInt32BE(at)) properties++;
  const add = (at, amount) => file.writeUInt32BE(file.readUInt32BE(at) + amount, at);
  for (let i = 0, at = start('iloc') + 22; i < file.readUInt16BE(start('iloc') + 14); i++, at += 14)
    if (file.readUInt32BE(at) > data) add(at, 10);
  Object.entries({ meta: 10, iprp: 10, ipco: 9, ipma: 1 }).forEach(([type, size]) => add(start(type), size));
  const linksEnd = links + ++file[links];
  const rotation = join(bigEndian(9), 'irot', [[1, 8, 3, 6].indexOf(orientation)]);
  const between = file.subarray(storeEnd, linksEnd);
  return join(file.subarray(0, storeEnd), rotation, between, [0x81 + properties], file.subarray(linksEnd));
}

/** The same stored pixels in each format, with an orientation. */
export const TURNED = {
  jpeg: async (orientation) => withExif(await encoded('jpeg'), [[0x112, 3, [orientation]]]),
  png: (orientation) => pngWith('eXIf', exifOf(orientation)),
  'png, stated last': (orientation) => pngWith('eXIf', exifOf(orientation), STORED.length - 12),
  tiff: (orientation) => tiffWith({ Orientation: orientation }),
  webp,
  avif,
};
