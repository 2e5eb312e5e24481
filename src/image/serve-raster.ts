import { upright, uprightTransform } from '../formats/orientation.js';
import type { Size } from '../geometry/box.js';
import { serve } from '../workers/serve.js';
import type { Raster } from './decoded.js';
import { paintTile, type TileRequest } from './picture.js';

export interface RasterFile {
  /** The file, or its pixels. */
  blob: Blob | ImageData;
  page?: number;
  /** How to turn the decoded pixels. */
  orientation?: number;
  /** The stored size, if it is a JPEG. */
  jpeg?: Size;
  /** The module that decodes a HEIC. */
  libheifUrl?: string;
}

export type RasterApi = {
  open(file: RasterFile): Promise<{ width: number; height: number }>;
  tile(request: TileRequest): Promise<ImageBitmap>;
};

function turned(stored: Raster, orientation?: number): Raster {
  const shown = upright(stored, orientation);
  return {
    ...shown,
    paint(context) {
      context.transform(...uprightTransform(shown));
      return stored.paint(context);
    },
  };
}

/** Runs in a worker: decodes one picture, keeps it, and answers with tiles of it. */
export function serveRaster(decode: (file: RasterFile) => Promise<Raster>): void {
  let image: Raster;
  serve({
    async open(file) {
      image = turned(await decode(file), file.orientation);
      return { width: image.width, height: image.height };
    },
    tile: (request) => paintTile(request, image.paint),
  } satisfies RasterApi);
}
