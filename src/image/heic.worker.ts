import { decodeHeic, type Libheif } from '../formats/heic-pixels.js';
import { rasterOf } from './decoded.js';
import { serveRaster } from './serve-raster.js';

/** Its script stands before this one in the worker. */
declare const libheif: () => Libheif | Promise<Libheif>;

serveRaster(async ({ blob }) => {
  const { data, width } = await decodeHeic(await libheif(), new Uint8Array(await blob.arrayBuffer()));
  return rasterOf(await createImageBitmap(new ImageData(data, width)));
});
