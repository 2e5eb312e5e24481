import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { LIMITS } from '../project/limits.js';
import { bufferOf } from './bytes.js';
import { broken, checkLimit } from './errors.js';

export interface TiffPage {
  image: GeoTIFFImage;
  /** Among all the file's directories. */
  index: number;
}

/** The bits of NewSubfileType that mark an overview or a mask. */
const NOT_A_PAGE = 0b101;

export async function openTiff(bytes: Uint8Array): Promise<TiffPage[]> {
  const tiff = await fromArrayBuffer(bufferOf(bytes));
  const pages: TiffPage[] = [];
  // Counted here, since directories can link in a circle.
  for (let index = 0, more = true; more; index++) {
    checkLimit(index + 1, LIMITS.pages, 'limit.tiffPages');
    const image = await tiff.getImage(index);
    if (!index || !(Number(await image.fileDirectory.loadValue('NewSubfileType')) & NOT_A_PAGE))
      pages.push({ image, index });
    more = image.fileDirectory.nextIFDByteOffset > 0;
  }
  return pages;
}

/** Whether some of a page's pixels lie beyond the end of the file. */
export async function isCutShort(
  { fileDirectory, isTiled }: GeoTIFFImage,
  { length }: Uint8Array,
): Promise<boolean> {
  const [offsets, counts] = await Promise.all(
    ['Offsets', 'ByteCounts'].map(async (part): Promise<number[]> =>
      Array.from(
        (await fileDirectory.loadValue(`${isTiled ? 'Tile' : 'Strip'}${part}` as never)) ?? [],
        Number,
      ),
    ),
  );
  return offsets.some((offset, i) => offset + counts[i] > length);
}

/** A TIFF's directories point to their values, so one that is cut short leads geotiff.js past its end. */
export const withinFile = <Result>(reading: Promise<Result>): Promise<Result> =>
  reading.catch((error: unknown) => {
    throw error instanceof RangeError ? broken('read.damaged') : error;
  });
