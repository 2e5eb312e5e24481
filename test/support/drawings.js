import { createCanvas } from '@napi-rs/canvas';
import { SegmentIndex } from '../../src/drawing/segments.js';
import { readSvgDrawing } from '../../src/drawing/vectors/svg.js';

/** The vectors of an SVG's content, on a page of 400 by 400. */
export function vectorsOf(body) {
  const drawing = readSvgDrawing(
    Buffer.from(`<svg width="400" height="400" stroke="#000" fill="none">${body}</svg>`),
  );
  return { drawing, index: SegmentIndex.of(drawing) };
}

/** A white bitmap that a function paints on. */
export function bitmapOf(paint, side = 200) {
  const context = createCanvas(side, side).getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, side, side);
  paint(context);
  return {
    data: context.getImageData(0, 0, side, side).data,
    width: side,
    height: side,
    scale: 1,
    origin: [0, 0],
  };
}
