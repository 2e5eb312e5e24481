import type { Pixel } from '../calibration/types.js';
import { CodedError } from '../coded-error.js';
import type { Drawing } from '../drawing/types.js';

/** A rectangle of the image, in its pixels, to be drawn at `scale` texels per pixel. It may stick out. */
export interface TileRequest {
  x: number;
  y: number;
  width: number;
  height: number;
  scale: number;
  /** Only what is inside this outline is drawn. */
  clip?: readonly Pixel[];
  /** Leaves out what readers have marked on a PDF. */
  withoutAnnotations?: boolean;
}

/** A decoded, upright image that hands out any part of itself at any size. */
export interface Picture {
  width: number;
  height: number;
  /** The most texels per pixel that add detail: 1 for a raster, more for a drawing. */
  maxScale: number;
  tile(request: TileRequest): Promise<ImageBitmap>;
  /** Starts on what the first tile of the whole picture will need. */
  warmUp?(): void;
  /** The scales that its text mentions. */
  scales?(): Promise<string[]>;
  /** A PDF page's drawing, or an SVG's file to read one from. Nothing past the limit on segments. */
  vectors?(): Promise<Drawing | Uint8Array | undefined>;
  /** Another page of its file, which need not be read again for that. Each of the two is closed by itself. */
  openPage?(page: number): Promise<Picture>;
  close(): void;
}

export type ImageErrorCode =
  'unsupported-image' | 'too-large' | 'broken-image' | 'wrong-image' | 'image-unreachable';

export class ImageError extends CodedError<ImageErrorCode> {
  override readonly name = 'ImageError';
}

/** A canvas in memory. One on the GPU would have to fit each source into one texture, and is slow to read. */
export const softwareCanvas = (width: number, height: number): OffscreenCanvasRenderingContext2D =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

/** Puts a picture on a context whose coordinates are the picture's pixels. */
export type Paint = (context: OffscreenCanvasRenderingContext2D) => void | Promise<void>;

export async function paintTile(
  { x, y, width, height, scale, clip }: TileRequest,
  paint: Paint,
): Promise<ImageBitmap> {
  const context = softwareCanvas(Math.round(width * scale), Math.round(height * scale));
  context.imageSmoothingQuality = 'high';
  context.setTransform(scale, 0, 0, scale, -x * scale, -y * scale);
  if (clip) {
    for (const pixel of clip) context.lineTo(...pixel);
    context.clip();
  }
  await paint(context);
  return context.canvas.transferToImageBitmap();
}

/** The same picture, addressed as if it had another size. */
export function resized(picture: Picture, width: number, height: number): Picture {
  const factor = picture.width / width;
  return {
    ...picture,
    width,
    height,
    maxScale: picture.maxScale * factor,
    // Vectors keep the file's own size, so they would not line up with a resized picture.
    vectors: Math.abs(picture.width - width) < 0.01 ? picture.vectors : undefined,
    tile: (request) =>
      picture.tile({
        ...request,
        x: request.x * factor,
        y: request.y * factor,
        width: request.width * factor,
        height: request.height * factor,
        scale: request.scale / factor,
        clip: request.clip?.map(([x, y]) => [x * factor, y * factor]),
      }),
  };
}

/** A picture that is drawn by a function, on this thread. */
export function paintedPicture(size: Pick<Picture, 'width' | 'height' | 'maxScale'>, paint: Paint): Picture {
  return {
    ...size,
    tile: (request) => paintTile(request, paint),
    close: () => undefined,
  };
}
