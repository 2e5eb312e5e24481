import type { PDFPage } from '@cantoo/pdf-lib';
import { mapPaced, type Pace } from '../../../pacer.js';
import { rectangle, type Size } from '../../../geometry/box.js';
import type { Canvas } from '../context.js';
import type { TextStyle } from '../markup/surface.js';
import type { PdfFile } from '../pdf/file.js';
import type { PdfSurface } from '../pdf/surface.js';

/** In points. The bottom border holds the footer. */
const [BORDER, FOOTER_BASELINE, ROW_PADDING] = [36, 22, 2.5];
/** In ems. */
const LINE_HEIGHT = 1.35;
const MAX_TITLE_LINES = 3;
/** In points: the side of a colour's square, and the step from one to the next. */
const SWATCH_SIDE = 7;
export const SWATCH_PITCH = 9;
const [RULE, SHADE] = ['#d1d9e0', '#eef1f5'];

export const STYLES = {
  title: { size: 18, bold: true },
  headline: { size: 20, bold: true },
  heading: { size: 12, bold: true },
  body: { size: 9.5 },
  table: { size: 8.5 },
  small: { size: 8, color: '#4b5866' },
  warning: { size: 9.5, color: '#9a3412' },
} satisfies Record<string, TextStyle>;

/** Text that is wrapped to a width, in points from the left border. */
export interface Cell {
  text: string;
  style: TextStyle;
  left?: number;
  width?: number;
  isRightAligned?: boolean;
  /** Squares of these colours stand at its left. */
  colors?: string[];
}

interface Page extends Size {
  page: PDFPage;
  surface: PdfSurface;
}

/** Lays out rows of text and pictures from the top of a page, and starts new pages as they fill. */
export class Pages {
  private readonly pages: Page[] = [];
  private current!: Page;
  /** In points from the top of the current page. */
  private y = 0;

  constructor(
    readonly file: PdfFile,
    private readonly paper: readonly [number, number],
  ) {}

  get width(): number {
    return this.current.width - 2 * BORDER;
  }

  get heightLeft(): number {
    return this.current.height - BORDER - this.y;
  }

  /** The width and the height between the borders. */
  sizeOf(isLandscape: boolean): number[] {
    return (isLandscape ? this.paper.toReversed() : this.paper).map((side) => side - 2 * BORDER);
  }

  newPage(isLandscape = false): void {
    const [width, height] = this.sizeOf(isLandscape).map((side) => side + 2 * BORDER);
    this.current = {
      page: this.file.document.addPage([width, height]),
      surface: this.file.newSurface(),
      width,
      height,
    };
    this.pages.push(this.current);
    this.y = BORDER;
  }

  /** Starts the first page. The title is cut to a few lines. */
  titlePage(title: string, subtitle: string): void {
    this.newPage();
    const { title: large, body } = STYLES;
    const width = Math.min(this.width / 2, this.file.typesetter.widthOf(subtitle, body) + body.size);
    const rest = this.width - width - large.size;
    this.row([
      { text: this.cut(title, rest, large, MAX_TITLE_LINES), style: large, width: rest },
      {
        text: subtitle,
        style: body,
        left: this.width - width,
        width,
        isRightAligned: true,
      },
    ]);
  }

  /** Starts a page for a drawing, under one line of text. */
  drawingPage(name: string, isLandscape: boolean): void {
    this.newPage(isLandscape);
    this.paragraph(this.cut(name, this.width - STYLES.heading.size, STYLES.heading, 1), STYLES.heading);
  }

  space(height: number): void {
    this.y += height;
  }

  /** Starts a portrait page where this one is landscape, or has no space for the first lines below the heading. */
  heading(text: string, heightBelow = 0): void {
    const { heading } = STYLES;
    if (
      this.heightLeft < Math.max(10 * heading.size, heightBelow + 3 * heading.size) ||
      this.current.width > this.current.height
    )
      this.newPage();
    else this.y += heading.size;
    this.paragraph(text, heading);
  }

  async picture(canvas: Canvas, pixelsPerPoint: number): Promise<void> {
    const [width, height] = [canvas.canvas.width / pixelsPerPoint, canvas.canvas.height / pixelsPerPoint];
    const left = BORDER + (this.width - width) / 2;
    this.current.surface.image(await this.file.embedAsJpeg(canvas), [
      left,
      this.y,
      left + width,
      this.y + height,
    ]);
    this.y += height;
  }

  /** Pictures side by side from the left, with a gap in points between and around them. */
  async pictureRow(canvases: readonly Canvas[], pixelsPerPoint: number, gap: number): Promise<void> {
    const tallest = Math.max(0, ...canvases.map(({ canvas }) => canvas.height / pixelsPerPoint));
    if (tallest + gap / 2 > this.heightLeft) this.newPage();
    const top = this.y + gap / 2;
    let left = BORDER;
    for (const one of canvases) {
      const [right, bottom] = [
        left + one.canvas.width / pixelsPerPoint,
        top + one.canvas.height / pixelsPerPoint,
      ];
      this.current.surface.image(await this.file.embedAsJpeg(one), [left, top, right, bottom]);
      left = right + gap;
    }
    this.y += tallest + gap;
  }

  paragraph(text: string, style: TextStyle = STYLES.body): void {
    this.row([{ text, style }]);
  }

  heightOf(cells: readonly Cell[]): number {
    const heights = cells.map((cell) => this.linesOf(cell).length * LINE_HEIGHT * cell.style.size);
    return Math.max(...heights) + 2 * ROW_PADDING;
  }

  /** A row moves to the next page as a whole, and is split only if it is taller than a page. */
  row(cells: readonly Cell[], { isShaded = false, isTight = false } = {}): void {
    const height = this.heightOf(cells);
    if (height > this.heightLeft && height < this.sizeOf(false)[1]) this.newPage();
    if (isShaded)
      this.current.surface.fill([rectangle(BORDER, this.y, BORDER + this.width, this.y + height)], SHADE);
    const wrapped = cells.map((cell) => this.linesOf(cell));
    const size = Math.max(...cells.map(({ style }) => style.size));
    const padding = isTight ? 0 : ROW_PADDING;
    this.y += padding;
    for (const cell of cells) this.drawSwatches(cell, this.y + size);
    for (let line = 0; wrapped.some((lines) => line < lines.length); line++) {
      if (this.heightLeft < size) this.newPage();
      for (const [i, cell] of cells.entries())
        if (wrapped[i][line]) this.write({ ...cell, text: wrapped[i][line] }, this.y + size);
      this.y += LINE_HEIGHT * size;
    }
    this.y += padding;
  }

  rule(): void {
    this.current.surface.stroke([[BORDER, BORDER + this.width].map((x) => [x, this.y])], RULE, 0.5);
  }

  /** Gives every page its footer, and puts what was drawn into the file. */
  async finish(
    title: string,
    footerOf: (number: number, count: number) => string,
    pace: Pace,
  ): Promise<void> {
    const style = STYLES.small;
    await mapPaced(this.pages, pace, (page, i) => {
      this.current = page;
      const baseline = page.height - FOOTER_BASELINE;
      this.write({ text: this.cut(title, this.width / 2, style, 1), style }, baseline);
      this.write({ text: footerOf(i + 1, this.pages.length), style, isRightAligned: true }, baseline);
      page.surface.fillPage(page.page);
    });
  }

  private drawSwatches({ colors = [], left = 0 }: Cell, baseline: number): void {
    for (const [i, color] of colors.entries()) {
      const x = BORDER + left + i * SWATCH_PITCH;
      this.current.surface.fill([rectangle(x, baseline - SWATCH_SIDE, x + SWATCH_SIDE, baseline)], color);
    }
  }

  private cut(text: string, width: number, style: TextStyle, maxLines: number): string {
    const lines = this.file.typesetter.wrap(text, width, style);
    return lines.length > maxLines ? `${lines.slice(0, maxLines).join(' ')}…` : text.replace(/\s+/g, ' ');
  }

  private linesOf({ text, style, left = 0, width = this.width - left }: Cell): string[] {
    return this.file.typesetter.wrap(text, width, style);
  }

  private write({ text, style, left = 0, width = this.width - left, isRightAligned }: Cell, y: number): void {
    const indent = isRightAligned ? width - this.file.typesetter.widthOf(text, style) : 0;
    this.current.surface.text(text, [BORDER + left + indent, y], style);
  }
}
