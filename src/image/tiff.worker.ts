import { decodeTiff } from '../formats/tiff-pixels.js';
import { rasterOf } from './decoded.js';
import { serveRaster } from './serve-raster.js';

serveRaster(async ({ blob, page }) => {
  const { data, width } = await decodeTiff(new Uint8Array(await (blob as Blob).arrayBuffer()), page);
  return rasterOf(await createImageBitmap(new ImageData(data, width)));
});
