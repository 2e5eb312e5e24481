import type { Header } from '../formats/image-header.js';
import type { Raster } from './decoded.js';
import { paintTile, type TileRequest } from './picture.js';

export interface RasterFile {
  /** The file, or its pixels. */
  blob: Blob | ImageData;
  page?: number;
  /** Where it is one. */
  jpeg?: Header;
  /** The module that decodes a HEIC. */
  libheifUrl?: string;
}

export type RasterQuestion = RasterFile | { tile: TileRequest };
export type RasterResult = ImageBitmap | { width: number; height: number };
export type RasterReply = { id: number; result?: RasterResult; error?: string };

/** Runs in a worker: decodes one picture, keeps it, and answers with tiles of it. */
export function serveRaster(decode: (file: RasterFile) => Promise<Raster>): void {
  let image: Raster;
  const answer = async (question: RasterQuestion): Promise<RasterResult> => {
    if ('tile' in question) return paintTile(question.tile, image.paint);
    image = await decode(question);
    return { width: image.width, height: image.height };
  };
  self.onmessage = async ({ data }: MessageEvent<RasterQuestion & { id: number }>): Promise<void> => {
    try {
      const result = await answer(data);
      self.postMessage({ id: data.id, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
    } catch (error) {
      self.postMessage({ id: data.id, error: String(error) });
    }
  };
}
