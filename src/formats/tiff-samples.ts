import { getDecoder, type GeoTIFFImage, type TypedArray } from 'geotiff';
import { loadModule } from '../load-module.js';
import { readingMessage } from '../messages/en/reading.js';
import { unsupported } from './errors.js';

type DecoderParameters = Parameters<typeof getDecoder>[1];

const [UNCOMPRESSED, WEBP] = [1, 50001];
const [NO_PREDICTOR, FLOAT_PREDICTOR] = [1, 3];
/** What geotiff.js decodes anywhere: none, LZW, JPEG, Deflate under both codes, PackBits, LERC and Zstandard. */
const DECODED = [UNCOMPRESSED, 5, 7, 8, 32946, 32773, 34887, 50000];
const NAMES: [name: string, ...codes: number[]][] = [
  ['CCITT fax', 2, 3, 4, 32771],
  ['old-style JPEG', 6],
  ['JBIG', 9, 10, 34661],
  ['NeXT', 32766],
  ['ThunderScan', 32809],
  ['PixarLog', 32909],
  ['JPEG 2000', 33003, 33004, 33005, 34712],
  ['SGILog', 34676, 34677],
  ['lossy DNG', 34892],
  ['LZMA', 34925],
  ['JPEG XR', 22610, 34934],
  ['WebP', WEBP, 34927],
  ['JPEG XL', 50002, 52546],
];

function checkCompression(code: number): void {
  if (DECODED.includes(code) || (code === WEBP && 'createImageBitmap' in globalThis)) return;
  const name =
    NAMES.find((entry) => entry.includes(code))?.[0] ??
    readingMessage('read.tiffMethod', { code: String(code) });
  throw unsupported(code === WEBP ? 'read.tiffNeedsBrowser' : 'read.tiffCompression', { name });
}

function reversed(block: ArrayBufferLike, sampleBytes: number): ArrayBufferLike {
  const bytes = new Uint8Array(block);
  return bytes.map((_, i) => bytes[i ^ (sampleBytes - 1)]).buffer;
}

/**
 * geotiff.js undoes a predictor as if every file were little-endian. So a big-endian block is decompressed,
 * made little-endian, and only then summed. The predictor for floats has one byte order in all files.
 */
function bigEndianDecoder(
  compression: number,
  parameters: DecoderParameters,
  bits: number,
): { decode(block: ArrayBufferLike): Promise<ArrayBufferLike> } {
  const isOrdered = [16, 32, 64].includes(bits) && parameters.predictor !== FLOAT_PREDICTOR;
  return {
    async decode(block) {
      const decompressor = await getDecoder(compression, { ...parameters, predictor: NO_PREDICTOR });
      const plain = await decompressor.decode(block);
      return (await getDecoder(UNCOMPRESSED, parameters)).decode(
        isOrdered ? reversed(plain, bits / 8) : plain,
      );
    },
  };
}

/** A page's bands, or only some of them, or its colours as red, green and blue. */
export async function readBands(image: GeoTIFFImage, which?: number[] | 'rgb'): Promise<TypedArray[]> {
  const method = image.fileDirectory.getValue('Compression') || UNCOMPRESSED;
  checkCompression(method);
  // geotiff.js imports each decoder on first use, and a failure in there would pass for a damaged file.
  for (const code of image.littleEndian ? [method] : [method, UNCOMPRESSED])
    await loadModule(() => getDecoder(code, {} as DecoderParameters));
  // A pool is the library's way to take another decoder.
  const bindParameters = (compression: number, parameters: DecoderParameters): unknown =>
    bigEndianDecoder(compression, parameters, image.getBitsPerSample());
  const options = {
    interleave: false,
    pool: (image.littleEndian ? null : { bindParameters }) as never,
  } as const;
  const page = Object.create(image, { littleEndian: { value: true } }) as GeoTIFFImage;
  return [
    ...(await (which === 'rgb' ? page.readRGB(options) : page.readRasters({ ...options, samples: which }))),
  ];
}
