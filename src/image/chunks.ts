import { boundsOf } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { softwareCanvas, type Paint } from './picture.js';
import { drawShrunk, type Rectangle } from './shrink.js';

export type Decoded = ImageBitmap | VideoFrame;

/** A multiple of JPEG's blocks, so that encoding them again loses next to nothing. */
const SIDE = 1024;

export const sizeOf = (image: Decoded): Point =>
  image instanceof ImageBitmap ? [image.width, image.height] : [image.displayWidth, image.displayHeight];

/** Frees it now. The garbage collector would let a hundred pile up. */
const release = (buffer: ArrayBuffer): void => void structuredClone(0, { transfer: [buffer] });

async function partOf(
  frame: VideoFrame,
  box: Pick<DOMRect, 'x' | 'y' | 'width' | 'height'>,
): Promise<VideoFrame> {
  const { format, colorSpace } = frame;
  if (!format || !/^(RGB|BGR)/.test(format)) return new VideoFrame(frame, { visibleRect: box });
  // Firefox's frames are RGB, and when it converts one it ignores where the visible part starts.
  const bytes = new ArrayBuffer(frame.allocationSize({ rect: box }));
  await frame.copyTo(bytes, { rect: box });
  const part = new VideoFrame(bytes, {
    format,
    colorSpace: colorSpace.toJSON(),
    codedWidth: box.width,
    codedHeight: box.height,
    timestamp: 0,
  });
  release(bytes);
  return part;
}

async function crop(image: Decoded, x: number, y: number): Promise<ImageBitmap> {
  const size = sizeOf(image);
  const box = { x, y, width: Math.min(SIDE, size[0] - x), height: Math.min(SIDE, size[1] - y) };
  if (image instanceof ImageBitmap) return createImageBitmap(image, x, y, box.width, box.height);
  // A frame that is drawn would stay in the browser's cache as RGB.
  const part = await partOf(image, box);
  const pixels = new ImageData(box.width, box.height);
  await part.copyTo(pixels.data, { format: 'RGBA' }).finally(() => part.close());
  const chunk = await createImageBitmap(pixels);
  release(pixels.data.buffer);
  return chunk;
}

/** The chunks' corners, for those that a box touches. */
function cornersIn([left, top, right, bottom]: number[], [width, height]: Point): Point[] {
  const starts = (from: number, to: number): number[] => {
    const first = Math.max(0, Math.floor(from / SIDE));
    return Array.from({ length: Math.ceil(to / SIDE) - first }, (_, i) => SIDE * (first + i));
  };
  return starts(top, Math.min(bottom, height)).flatMap((y) =>
    starts(left, Math.min(right, width)).map((x): Point => [x, y]),
  );
}

/**
 * Paints a picture that is too large to keep. In the background it is cut into chunks, which are compressed as
 * `type`, and then closed.
 */
export function paintInChunks(image: Decoded, type: string): Paint {
  const size = sizeOf(image);
  const stored = new Map<string, Blob>();
  let painting = 0;

  const store = async (): Promise<void> => {
    for (const corner of cornersIn([0, 0, ...size], size)) {
      do await new Promise((resolve) => setTimeout(resolve, painting ? 50 : 0));
      while (painting);
      const chunk = await crop(image, ...corner);
      const context = softwareCanvas(chunk.width, chunk.height);
      const { canvas } = context;
      context.drawImage(chunk, 0, 0);
      chunk.close();
      stored.set(String(corner), await canvas.convertToBlob({ type, quality: 0.95 }));
      canvas.width = 0;
    }
    image.close();
  };
  // Should that fail, the picture stays open and goes on serving.
  store().catch(() => undefined);

  return async (context) => {
    const inverse = context.getTransform().inverse();
    const ends = [new DOMPoint(), new DOMPoint(context.canvas.width, context.canvas.height)]
      .map((point) => inverse.transformPoint(point))
      .map(({ x, y }): Point => [x, y]);
    painting++;
    try {
      for (const corner of cornersIn(boundsOf(ends), size)) {
        const blob = stored.get(String(corner));
        const chunk = await (blob ? createImageBitmap(blob) : crop(image, ...corner));
        // On whole texels, so that no seam shows between two chunks.
        drawShrunk(context, chunk, snapped(context.getTransform(), corner, sizeOf(chunk)));
        chunk.close();
      }
    } finally {
      painting--;
    }
  };
}

/** A rectangle, moved by under half a texel so that its edges fall between a canvas's texels. */
function snapped(transform: DOMMatrix, [x, y]: Point, [width, height]: Point): Rectangle {
  const [from, to] = [new DOMPoint(x, y), new DOMPoint(x + width, y + height)].map((corner) => {
    const texel = transform.transformPoint(corner);
    return transform.inverse().transformPoint({ x: Math.round(texel.x), y: Math.round(texel.y) });
  });
  return [from.x, from.y, to.x - from.x, to.y - from.y];
}
