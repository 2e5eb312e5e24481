import { decodeHeic, type Libheif } from '../formats/heic-pixels.js';
import { rasterOf } from './decoded.js';
import { serveRaster } from './serve-raster.js';

serveRaster(async ({ blob, libheifUrl }) => {
  const libheif: Libheif = await (await import(/* @vite-ignore */ libheifUrl!)).default();
  const { data, width } = await decodeHeic(libheif, new Uint8Array(await (blob as Blob).arrayBuffer()));
  return rasterOf(await createImageBitmap(new ImageData(data, width)));
});
