import { paintTile, type TileRequest } from './picture.js';

export type RasterQuestion = { blob: Blob; page?: number } | { tile: TileRequest };
export type RasterResult = ImageBitmap | { width: number; height: number };
export type RasterReply = { id: number; result?: RasterResult; error?: string };

/** Runs in a worker: decodes one picture, keeps it, and answers with tiles of it. */
export function serveRaster(decode: (blob: Blob, page?: number) => Promise<ImageBitmap>): void {
  let image: ImageBitmap;
  const answer = async (question: RasterQuestion): Promise<RasterResult> => {
    if ('tile' in question) return paintTile(question.tile, (context) => context.drawImage(image, 0, 0));
    image = await decode(question.blob, question.page);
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
