import type { Header } from '../formats/image-header.js';
import { serve } from '../workers/serve.js';
import type { Raster } from './decoded.js';
import { paintTile, type TileRequest } from './picture.js';

export interface RasterFile {
  /** The file, or its pixels. */
  blob: Blob | ImageData;
  page?: number;
  /** The file's header, if it is a JPEG. */
  jpeg?: Header;
  /** The module that decodes a HEIC. */
  libheifUrl?: string;
}

export type RasterApi = {
  open(file: RasterFile): Promise<{ width: number; height: number }>;
  tile(request: TileRequest): Promise<ImageBitmap>;
};

/** Runs in a worker: decodes one picture, keeps it, and answers with tiles of it. */
export function serveRaster(decode: (file: RasterFile) => Promise<Raster>): void {
  let image: Raster;
  serve({
    async open(file) {
      image = await decode(file);
      return { width: image.width, height: image.height };
    },
    tile: (request) => paintTile(request, image.paint),
  } satisfies RasterApi);
}
