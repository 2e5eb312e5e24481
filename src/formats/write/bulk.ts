import type { Size } from '../../geometry/box.js';
import { sum } from '../../geometry/numbers.js';
import type { Pace } from '../../pacer.js';
import type { Canvas, Graphics } from './context.js';

// Work on many megabytes, in pieces between which the page gets a turn.

/** So many pixels take about a frame to draw or to compress. */
const STRIP_PIXELS = 200_000;
const PIECE_BYTES = 1e6;

/** Calls `work` for each horizontal strip of a picture, from the top. */
export async function forEachStrip(
  { width, height }: Size,
  pace: Pace,
  work: (top: number, rows: number) => void,
): Promise<void> {
  const rows = Math.ceil(STRIP_PIXELS / width);
  for (let top = 0; top < height; top += rows) {
    await pace(top / height);
    work(top, Math.min(rows, height - top));
  }
}

/** Runs drawing commands that cover a whole canvas. On a page they are clipped to one strip at a time. */
export async function paintInStrips(
  graphics: Pick<Graphics, 'flush'>,
  canvas: Canvas,
  pace: Pace,
  paint: () => void,
): Promise<void> {
  const paintRows = (top: number, rows: number): void => {
    canvas.save();
    canvas.beginPath();
    canvas.rect(0, top, canvas.canvas.width, rows);
    canvas.clip();
    canvas.beginPath();
    paint();
    canvas.restore();
    graphics.flush?.(canvas);
  };
  // The command line's canvas would copy the whole picture for each strip.
  if (graphics.flush) await forEachStrip(canvas.canvas, pace, paintRows);
  else paintRows(0, canvas.canvas.height);
}

export function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

export async function concatenate(parts: readonly Uint8Array[], pace: Pace): Promise<Uint8Array> {
  const bytes = new Uint8Array(sum(parts.map(({ length }) => length)));
  let end = 0;
  for (const part of parts)
    for (const piece of piecesOf(part)) {
      await pace();
      bytes.set(piece, end);
      end += piece.length;
    }
  return bytes;
}
