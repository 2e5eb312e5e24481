import type { Point } from '../../../geometry/point.js';
import type { Canvas } from '../context.js';

export const [INK, WHITE] = ['#16202c', '#ffffff'];

/** A browser finds a font for any script. The canvas of the command line looks only in those that are named. */
const FONT =
  'Inter, "Liberation Sans", Helvetica, Arial, "Noto Sans", "DejaVu Sans", "Segoe UI", "Nirmala UI", ' +
  '"Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei", "Droid Sans Fallback", "Arial Unicode MS", ' +
  '"Noto Sans Arabic", "Noto Sans Devanagari", "Noto Sans Thai", "Malgun Gothic", "Leelawadee UI", sans-serif';

export interface TextStyle {
  size: number;
  bold?: boolean;
  color?: string;
}

/** What a canvas and a PDF can both draw. The origin is at the top left, and colours are `#rrggbb`. */
export interface DrawingSurface {
  /** By the even-odd rule. */
  fill(rings: readonly Point[][], color: string, opacity?: number): void;
  /** With round ends and joins. `dash` is the length of a dash and of the space after it. */
  stroke(lines: readonly Point[][], color: string, width: number, dash?: number): void;
  /** One line of text, from the left end of its baseline. */
  text(text: string, start: Point, style: TextStyle): void;
  widthOf(text: string, style: TextStyle): number;
}

export class CanvasSurface implements DrawingSurface {
  private font = '';

  constructor(private readonly canvas: Canvas) {
    Object.assign(canvas, { lineCap: 'round', lineJoin: 'round' });
  }

  fill(rings: readonly Point[][], fillStyle: string, globalAlpha = 1): void {
    Object.assign(this.path(rings), { fillStyle, globalAlpha }).fill('evenodd');
    this.canvas.globalAlpha = 1;
  }

  stroke(lines: readonly Point[][], strokeStyle: string, lineWidth: number, dash = 0): void {
    this.canvas.setLineDash(dash ? [dash, dash] : []);
    Object.assign(this.path(lines), { strokeStyle, lineWidth }).stroke();
  }

  text(text: string, start: Point, style: TextStyle): void {
    Object.assign(this.withFont(style), { fillStyle: style.color ?? INK }).fillText(text, ...start);
  }

  widthOf(text: string, style: TextStyle): number {
    return this.withFont(style).measureText(text).width;
  }

  /** Setting a font is slow, so it is done only when the font changes. */
  private withFont({ size, bold }: TextStyle): Canvas {
    const font = `${bold ? 600 : 400} ${size}px ${FONT}`;
    if (font !== this.font) this.canvas.font = this.font = font;
    return this.canvas;
  }

  private path(lines: readonly Point[][]): Canvas {
    const { canvas } = this;
    canvas.beginPath();
    for (const line of lines) line.forEach((point, i) => canvas[i ? 'lineTo' : 'moveTo'](...point));
    return canvas;
  }
}
