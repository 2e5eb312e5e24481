import { rasterOf } from './decoded.js';
import { openJpeg } from './jpeg.js';
import { serveRaster } from './serve-raster.js';

/** Below this, a reduced copy would save little. */
const LARGE = 16e6;

serveRaster(async ({ blob, jpeg }) => {
  const isLarge = jpeg && jpeg.width * jpeg.height > LARGE;
  const raster =
    isLarge && 'ImageDecoder' in self && (await openJpeg(blob as Blob, jpeg).catch(() => undefined));
  return raster || rasterOf(await createImageBitmap(blob), jpeg && 'image/jpeg');
});
