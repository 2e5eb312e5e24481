import type { Pixel } from '../../../calibration/types.js';
import { SHAPE_KINDS } from '../../../measure/shape.js';
import type { Canvas } from '../context.js';
import type { Size } from './place-labels.js';
import { isInBox, type Trace } from './view.js';
import type { Box } from '../../../geometry/box.js';

/** A browser finds a font for any script. The canvas of the command line looks only in those that are named. */
export const FONT =
  'Inter, "Liberation Sans", Helvetica, Arial, "Noto Sans", "DejaVu Sans", "Segoe UI", "Nirmala UI", ' +
  '"Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei", "Droid Sans Fallback", "Arial Unicode MS", ' +
  '"Noto Sans Arabic", "Noto Sans Devanagari", "Noto Sans Thai", "Malgun Gothic", "Leelawadee UI", sans-serif';
export const INK = '#16202c';
const PAPER = '#fff';
/** In the pen's units. */
const [TEXT_SIZE, LINE_HEIGHT, PADDING, ARROW_REACH] = [12, 14, 3, 14];

/** Draws on a canvas in units of a twelfth of the labels' text size. */
export class Pen {
  constructor(
    private readonly context2d: Canvas,
    private readonly unit: number,
  ) {
    Object.assign(context2d, {
      font: `600 ${TEXT_SIZE * unit}px ${FONT}`,
      textAlign: 'center',
      textBaseline: 'middle',
      lineJoin: 'round',
    });
  }

  /** An unsure outline is dashed. */
  shape({ shape: { type, color, doubtful, lineWidth = 2.5, fillOpacity = 0.16 }, lines }: Trace): void {
    const { context2d, unit } = this;
    const isClosed = SHAPE_KINDS[type].dimension === 'area';
    context2d.beginPath();
    for (const line of lines) {
      line.forEach(([x, y], i) => {
        if (type === 'count') this.dot([x, y], 4);
        else context2d[i ? 'lineTo' : 'moveTo'](x, y);
      });
      if (isClosed) context2d.closePath();
    }
    Object.assign(context2d, { fillStyle: color, globalAlpha: type === 'count' ? 1 : fillOpacity });
    if (isClosed || type === 'count') context2d.fill(isClosed ? 'evenodd' : 'nonzero');
    context2d.globalAlpha = 1;
    this.stroke(color, 0.8 * lineWidth, doubtful ? [6 * unit, 4 * unit] : []);
  }

  sizeOf(lines: readonly string[]): Size {
    const { context2d, unit } = this;
    const width = Math.max(...lines.map((line) => context2d.measureText(line).width));
    return [
      Math.max(width, TEXT_SIZE * unit) + 2 * PADDING * unit,
      (lines.length * LINE_HEIGHT + PADDING) * unit,
    ];
  }

  /** Joins a label to its anchor, unless it stands on it. */
  leader(box: Box, anchor: Pixel, color: string): void {
    if (isInBox(box, anchor)) return;
    const { context2d } = this;
    context2d.beginPath();
    context2d.moveTo(
      Math.max(box[0], Math.min(box[2], anchor[0])),
      Math.max(box[1], Math.min(box[3], anchor[1])),
    );
    context2d.lineTo(...anchor);
    this.dot(anchor, 1);
    this.stroke(color, 1.2);
  }

  label(lines: readonly string[], [left, top, right, bottom]: Box, color = PAPER): void {
    const { context2d, unit } = this;
    context2d.beginPath();
    context2d.roundRect(left, top, right - left, bottom - top, 4 * unit);
    Object.assign(context2d, { fillStyle: PAPER, strokeStyle: color, lineWidth: 1.2 * unit }).fill();
    context2d.stroke();
    context2d.fillStyle = INK;
    for (const [i, line] of lines.entries()) {
      const y = (top + bottom) / 2 + (0.5 + (i - (lines.length - 1) / 2) * LINE_HEIGHT) * unit;
      context2d.fillText(line, (left + right) / 2, y);
    }
  }

  /** With its text to the right. Returns what it covers. */
  scaleBar([x, y]: Pixel, length: number, text: string): Box {
    const { context2d, unit } = this;
    const [width, height] = this.sizeOf([text]);
    const box: Box = [
      x - PADDING * unit,
      y - height / 2,
      x + length + width + PADDING * unit,
      y + height / 2,
    ];
    this.label([], box);
    this.label([text], [box[2] - width, box[1], box[2], box[3]]);
    context2d.fillRect(x, y - 2.5 * unit, length / 2, 5 * unit);
    Object.assign(context2d, { strokeStyle: INK, lineWidth: 0.8 * unit }).strokeRect(
      x,
      y - 2.5 * unit,
      length,
      5 * unit,
    );
    return box;
  }

  /** With an N to its left. Returns what it covers. */
  northArrow([x, y]: Pixel, turn: number): Box {
    const { context2d, unit } = this;
    const reach = ARROW_REACH * unit;
    const box: Box = [x - 2 * reach, y - reach, x + reach, y + reach];
    this.label([], box);
    this.label(['N'], [box[0], box[1], x - reach, box[3]]);
    const [cos, sin] = [reach * Math.cos(turn), reach * Math.sin(turn)];
    context2d.beginPath();
    for (const [u, v] of [
      [0, -1],
      [0.4, 0.9],
      [0, 0.5],
      [-0.4, 0.9],
    ])
      context2d.lineTo(x + u * cos - v * sin, y + u * sin + v * cos);
    context2d.fill();
    return box;
  }

  private dot([x, y]: Pixel, radius: number): void {
    this.context2d.moveTo(x + radius * this.unit, y);
    this.context2d.arc(x, y, radius * this.unit, 0, 2 * Math.PI);
  }

  /** On a white casing, so that it shows on any picture. */
  private stroke(color: string, width: number, dashes: number[] = []): void {
    const { context2d, unit } = this;
    Object.assign(context2d, { strokeStyle: PAPER, lineWidth: (width + 1.2) * unit }).stroke();
    context2d.setLineDash(dashes);
    Object.assign(context2d, { strokeStyle: color, lineWidth: width * unit }).stroke();
    context2d.setLineDash([]);
  }
}
