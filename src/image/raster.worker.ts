import { paintTile, type TileRequest } from './picture.js';

export type RasterRequest = { id: number } & ({ blob: Blob } | { tile: TileRequest });
export type RasterResult = ImageBitmap | { width: number; height: number };
export type RasterReply = { id: number; result?: RasterResult; error?: string };

let image: ImageBitmap;

async function answer(request: RasterRequest): Promise<RasterResult> {
  if ('tile' in request) return paintTile(request.tile, (context) => context.drawImage(image, 0, 0));
  // This applies the EXIF orientation.
  image = await createImageBitmap(request.blob);
  return { width: image.width, height: image.height };
}

self.onmessage = async ({ data }: MessageEvent<RasterRequest>): Promise<void> => {
  try {
    const result = await answer(data);
    self.postMessage({ id: data.id, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
  } catch (error) {
    self.postMessage({ id: data.id, error: String(error) });
  }
};
