import { isDots } from '../../../measure/shape.js';
import { boxAround, boxCenter, padBox, rectangle, type Box, type Size } from '../../../geometry/box.js';
import { clamp } from '../../../geometry/numbers.js';
import { rotate, type Point } from '../../../geometry/point.js';
import { closed } from '../../../geometry/polygon.js';
import { OPENING_COLORS, shownColorOf } from '../../../project/naming.js';
import { INK, WHITE, type DrawingSurface, type TextStyle } from './surface.js';
import { isArea, type Trace } from './view.js';

/** A label with its place. */
export interface Label {
  lines: string[];
  color: string;
  box: Box;
  /** Where its leader line ends, if it needs one. */
  leader?: Point;
}

// All lengths are in ems, which are multiples of the labels' text size.
const [LINE_HEIGHT, BASELINE, PADDING, CORNER_RADIUS, BORDER] = [1.2, 0.95, 0.25, 0.3, 0.1];
const [BAR_HEIGHT, ARROW_RADIUS, OPENING_WIDTH] = [0.4, 1.15, 0.4];
export const DOT_DIAMETER = 0.75;
/** Pointing up, within a circle of radius 1. */
const ARROW: Point[] = [
  [0, -1],
  [0.4, 0.9],
  [0, 0.5],
  [-0.4, 0.9],
];

/** Draws measurements, labels, a scale bar and a north arrow, so that they look alike in every export. */
export class Painter {
  private readonly style: TextStyle;

  /**
   * @param em The labels' text size, in the surface's own unit.
   * @param hasCasing Whether lines lie on a wider white line, so that they show on any picture.
   */
  constructor(
    private readonly surface: DrawingSurface,
    readonly em: number,
    private readonly hasCasing = true,
  ) {
    this.style = { size: em, bold: true };
  }

  /** The width of a measurement's lines, or of a count's dots. */
  strokeWidthOf({ shape: { type, lineWidth = 2.5 } }: Trace): number {
    return this.em * (isDots(type) ? DOT_DIAMETER : lineWidth / 16);
  }

  shape(trace: Trace): void {
    const { shape, lines, openings = [] } = trace;
    const { type, doubtful, fillOpacity = 0.16 } = shape;
    const color = shownColorOf(shape);
    const width = this.strokeWidthOf(trace);
    if (isDots(type)) return this.stroke(lines[0].map(this.dotAt, this), color, width);
    if (isArea(trace)) this.surface.fill(lines, color, fillOpacity);
    this.stroke(lines, color, width, doubtful ? 3 * width : 0);
    for (const { kind, ends } of openings)
      this.surface.stroke([ends], OPENING_COLORS[kind], OPENING_WIDTH * this.em);
  }

  labelSize(lines: readonly string[]): Size {
    const { surface, em, style } = this;
    return {
      width: Math.max(em, ...lines.map((line) => surface.widthOf(line, style))) + 2 * PADDING * em,
      height: (lines.length * LINE_HEIGHT + PADDING) * em,
    };
  }

  leader({ box, leader, color }: Label): void {
    if (!leader) return;
    const start: Point = [clamp(leader[0], box[0], box[2]), clamp(leader[1], box[1], box[3])];
    this.stroke([[start, leader]], color, BORDER * this.em);
    this.surface.stroke([this.dotAt(leader)], color, 3 * BORDER * this.em);
  }

  label({ lines, box, color }: Label): void {
    const { surface, em, style } = this;
    // A wide stroke around a smaller rectangle gives the round corners.
    const core = [closed(rectangle(...padBox(box, -CORNER_RADIUS * em)))];
    surface.stroke(core, color, (2 * CORNER_RADIUS + BORDER) * em);
    surface.stroke(core, WHITE, (2 * CORNER_RADIUS - BORDER) * em);
    surface.fill(core, WHITE);
    const [x, y] = boxCenter(box);
    for (const [i, line] of lines.entries()) {
      const baseline = y + ((i - lines.length / 2) * LINE_HEIGHT + BASELINE) * em;
      surface.text(line, [x - surface.widthOf(line, style) / 2, baseline], style);
    }
  }

  /** A bar from its left end, with its text to the right. Returns the box that both cover. */
  scaleBar([x, y]: Point, length: number, text: string): Box {
    const { surface, em } = this;
    const size = this.labelSize([text]);
    const textBox = boxAround([x + length + PADDING * em + size.width / 2, y], size);
    const box: Box = [x - PADDING * em, textBox[1], textBox[2], textBox[3]];
    this.label({ lines: [], box, color: WHITE });
    this.label({ lines: [text], box: textBox, color: WHITE });
    const [top, bottom] = [y - (BAR_HEIGHT / 2) * em, y + (BAR_HEIGHT / 2) * em];
    surface.fill([rectangle(x, top, x + length / 2, bottom)], INK);
    surface.stroke([closed(rectangle(x, top, x + length, bottom))], INK, em / 16);
    return box;
  }

  /** An arrow turned clockwise by an angle in radians, with a letter to its left. Returns the box that both cover. */
  northArrow([x, y]: Point, angle: number, letter: string): Box {
    const radius = ARROW_RADIUS * this.em;
    const box: Box = [x - 2 * radius, y - radius, x + radius, y + radius];
    this.label({ lines: [], box, color: WHITE });
    this.label({ lines: [letter], box: [box[0], box[1], x - radius, box[3]], color: WHITE });
    const arrow = ARROW.map((corner) => rotate(corner, angle));
    this.surface.fill([arrow.map(([u, v]) => [x + radius * u, y + radius * v])], INK);
    return box;
  }

  /** A very short line, since not every renderer draws the round ends of one that has no length. */
  private dotAt([x, y]: Point): Point[] {
    return [
      [x, y],
      [x + this.em / 100, y],
    ];
  }

  private stroke(lines: readonly Point[][], color: string, width: number, dash = 0): void {
    if (this.hasCasing) this.surface.stroke(lines, WHITE, width + BORDER * this.em);
    this.surface.stroke(lines, color, width, dash);
  }
}
