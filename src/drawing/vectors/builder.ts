import type { Point } from '../../geometry/point.js';
import { LIMITS } from '../../project/limits.js';
import type { Drawing, Fill, Pen, TextRun } from '../types.js';
import type { Box } from '../../geometry/box.js';
import { Clip } from './clip.js';
import type { Path } from './path.js';

/** In font sizes: the gap up to which glyphs are one word, and one run. */
const GAP = { word: 0.15, run: 0.9 };
/** In font sizes: how far glyphs on one line may be off it, or overlap. */
const OFF_LINE = 0.1;
const OVERLAP = 0.4;

/** Paint with less opacity is not seen. */
export const FAINTEST = 0.05;
/** Stands for a colour that is not known, such as a pattern's. */
export const GREY = 0x808080;

/** A colour as it looks on white paper. */
export const faded = (color: number, alpha: number): number =>
  [16, 8, 0].reduce(
    (sum, shift) => sum + (Math.round(255 - alpha * (255 - ((color >> shift) & 255))) << shift),
    0,
  );

export interface Paint {
  stroke?: Omit<Pen, 'isFillEdge'>;
  fill?: Omit<Fill, 'rings' | 'path'>;
}

/** Two runs as one, where the second goes on from the first. */
function joined(run: TextRun, next: TextRun): TextRun | undefined {
  const {
    origin,
    direction: [dx, dy],
    size,
  } = run;
  const [x, y] = [next.origin[0] - origin[0], next.origin[1] - origin[1]];
  const along = x * dx + y * dy;
  const gap = (along - run.length) / size;
  const isAlike =
    Math.abs(next.size / size - 1) < 0.05 && dx * next.direction[0] + dy * next.direction[1] > 0.999;
  if (!isAlike || Math.abs(y * dx - x * dy) > OFF_LINE * size || gap < -OVERLAP || gap > GAP.run)
    return undefined;
  return { ...run, text: run.text + (gap > GAP.word ? ' ' : '') + next.text, length: along + next.length };
}

/** Collects what a PDF or an SVG paints. */
export class DrawingBuilder {
  readonly page: Clip;
  private readonly segments: number[] = [];
  private readonly penOf: number[] = [];
  private readonly pathOf: number[] = [];
  private readonly flagsOf: number[] = [];
  private readonly pens: Pen[] = [];
  private readonly penIndices = new Map<string, number>();
  private readonly fills: Fill[] = [];
  private readonly texts: TextRun[] = [];
  private readonly images: Box[] = [];
  private paths = 0;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.page = new Clip([0, 0, width, height]);
  }

  /** It is past the limit on segments, and takes no more. */
  get isOverfull(): boolean {
    return this.penOf.length > LIMITS.segments;
  }

  addPath({ subpaths }: Path, { stroke, fill }: Paint, clip: Clip): void {
    if (clip.isEmpty || !(stroke ?? fill)) return;
    const path = this.paths++;
    const pen = this.indexOf(
      stroke
        ? { ...stroke, isFillEdge: false }
        : { width: 0, color: fill!.color, isDashed: false, isFillEdge: true },
    );
    for (const { points, flags, isClosed } of subpaths) {
      for (let i = 1; i < points.length; i++)
        this.addSegment(points[i - 1], points[i], flags[i], pen, path, clip);
      if (isClosed || !stroke) this.addSegment(points[points.length - 1], points[0], 0, pen, path, clip);
    }
    if (!fill) return;
    const rings = subpaths.map(({ points }) => clip.cutRing(points)).filter(({ length }) => length > 2);
    const clips = clip.outlines.length ? { clips: clip.outlines } : {};
    if (rings.length)
      this.fills.push({ ...fill, ...clips, path, rings: rings.map((ring) => new Float32Array(ring.flat())) });
  }

  /** Adds one or more glyphs. Spaces are inferred from the gaps between them. */
  addText(run: TextRun, clip: Clip): void {
    if (!run.text.trim() || !(run.size > 0) || !clip.containsPoint(run.origin)) return;
    const longer = this.texts.length && joined(this.texts.at(-1)!, run);
    if (longer) this.texts[this.texts.length - 1] = longer;
    else this.texts.push(run);
  }

  addImage(box: Box, clip: Clip): void {
    const shown = clip.cutBox(box);
    if (shown[0] < shown[2] && shown[1] < shown[3]) this.images.push(shown);
  }

  build(): Drawing {
    const { width, height, pens, fills, texts, images } = this;
    return {
      width,
      height,
      segments: new Float32Array(this.segments),
      penOf: new Uint32Array(this.penOf),
      pathOf: new Uint32Array(this.pathOf),
      flagsOf: new Uint8Array(this.flagsOf),
      pens,
      fills,
      texts,
      images,
    };
  }

  private indexOf(pen: Pen): number {
    const key = `${Math.round(1000 * pen.width)} ${pen.color} ${pen.isDashed} ${pen.isFillEdge}`;
    if (!this.penIndices.has(key)) this.penIndices.set(key, this.pens.push(pen) - 1);
    return this.penIndices.get(key)!;
  }

  private addSegment(a: Point, b: Point, flags: number, pen: number, path: number, clip: Clip): void {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    if (!(dx || dy) || !Number.isFinite(dx + dy) || this.isOverfull) return;
    for (const [from, to] of clip.spansOf(a, b)) {
      this.segments.push(a[0] + from * dx, a[1] + from * dy, a[0] + to * dx, a[1] + to * dy);
      this.penOf.push(pen);
      this.pathOf.push(path);
      this.flagsOf.push(flags);
    }
  }
}
