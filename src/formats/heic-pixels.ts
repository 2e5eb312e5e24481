import type { Pixels } from '../raster/pixels.js';

interface HeifImage {
  get_width(): number;
  get_height(): number;
  is_primary(): boolean;
  display(target: Pixels, done: (result: Pixels<ArrayBuffer> | null) => void): void;
}

/** The part of libheif-js that is used. It is loaded differently in a worker and in Node. */
export interface Libheif {
  HeifDecoder: new () => { decode(bytes: Uint8Array): HeifImage[] };
}

export async function decodeHeic({ HeifDecoder }: Libheif, bytes: Uint8Array): Promise<Pixels<ArrayBuffer>> {
  const images = new HeifDecoder().decode(bytes);
  const image = images.length > 1 ? images.find((one) => one.is_primary()) : images[0];
  const [width, height] = [image?.get_width() ?? 0, image?.get_height() ?? 0];
  const target = { width, height, data: new Uint8ClampedArray(4 * width * height) };
  const pixels =
    image && (await new Promise<Pixels<ArrayBuffer> | null>((resolve) => image.display(target, resolve)));
  if (!pixels) throw new Error('The source image could not be decoded');
  return pixels;
}
