import { PDFDocument, type PDFPage } from '@cantoo/pdf-lib';
import type { Graphics } from '../context.js';
import { colorOf, Typesetter, type Style } from './typesetter.js';

/** In points. The bottom border holds the footer. */
const [BORDER, FOOTER_BASELINE, ROW_PADDING] = [36, 22, 2.5];
/** In font sizes. */
const LINE_HEIGHT = 1.35;
const MAX_TITLE_LINES = 3;
const [RULE, SHADE] = ['#d1d9e0', '#eef1f5'];

export const STYLES = {
  title: { size: 16, bold: true },
  heading: { size: 12, bold: true },
  body: { size: 9.5 },
  table: { size: 8.5 },
  small: { size: 8, color: '#4b5866' },
  warning: { size: 9.5, bold: true, color: '#9a3412' },
} satisfies Record<string, Style>;

/** Text that is wrapped to a width, in points from the left border. */
export interface Cell {
  text: string;
  style: Style;
  left?: number;
  width?: number;
  isRightAligned?: boolean;
}

/** Lays rows of text and pictures down pages. */
export class Pages {
  private page!: PDFPage;
  private y = 0;

  static async create(graphics: Graphics, paper: readonly [number, number]): Promise<Pages> {
    const document = await PDFDocument.create({ updateMetadata: false });
    return new Pages(document, await Typesetter.create(document, graphics), paper);
  }

  private constructor(
    readonly document: PDFDocument,
    readonly typesetter: Typesetter,
    private readonly paper: readonly [number, number],
  ) {}

  get width(): number {
    return this.page.getWidth() - 2 * BORDER;
  }

  /** The height that is left on this page. */
  get room(): number {
    return this.y - BORDER;
  }

  /** Between the borders. */
  sizeOf(isLandscape: boolean): number[] {
    return (isLandscape ? this.paper.toReversed() : this.paper).map((side) => side - 2 * BORDER);
  }

  newPage(isLandscape = false): void {
    const [width, height] = this.sizeOf(isLandscape).map((side) => side + 2 * BORDER);
    this.page = this.document.addPage([width, height]);
    this.y = height - BORDER;
  }

  /** Both are cut to a few lines, so that they leave the page to the drawing. */
  async titlePage(title: string, subtitle: string, isLandscape: boolean): Promise<void> {
    this.newPage(isLandscape);
    const { title: large, body } = STYLES;
    const width = Math.min(this.width / 2, this.typesetter.widthOf(subtitle, body) + body.size);
    const rest = this.width - width - large.size;
    await this.row([
      { text: this.cut(title, rest, large, MAX_TITLE_LINES), style: large, width: rest },
      {
        text: this.cut(subtitle, width, body, MAX_TITLE_LINES),
        style: body,
        left: this.width - width,
        width,
        isRightAligned: true,
      },
    ]);
  }

  /** Tables stay on upright pages, and a heading with the first lines below it. */
  async heading(text: string): Promise<void> {
    const { heading } = STYLES;
    if (this.room < 10 * heading.size || this.page.getWidth() > this.page.getHeight()) this.newPage();
    else this.y -= heading.size;
    await this.paragraph(text, heading);
  }

  /** Centred. */
  async picture(jpeg: Uint8Array, width: number, height: number): Promise<void> {
    this.y -= height;
    const x = BORDER + (this.width - width) / 2;
    this.page.drawImage(await this.document.embedJpg(jpeg), { x, y: this.y, width, height });
  }

  async paragraph(text: string, style: Style = STYLES.body): Promise<void> {
    await this.row([{ text, style }]);
  }

  heightOf(cells: readonly Cell[]): number {
    const heights = cells.map((cell) => this.linesOf(cell).length * LINE_HEIGHT * cell.style.size);
    return Math.max(...heights) + 2 * ROW_PADDING;
  }

  /** It moves to the next page as a whole, and is split only if it is taller than a page. */
  async row(cells: readonly Cell[], isShaded = false): Promise<void> {
    const height = this.heightOf(cells);
    if (height > this.room && height < this.sizeOf(false)[1]) this.newPage();
    if (isShaded)
      this.page.drawRectangle({
        x: BORDER,
        y: this.y - height,
        width: this.width,
        height,
        color: colorOf(SHADE),
      });
    const wrapped = cells.map((cell) => this.linesOf(cell));
    const size = Math.max(...cells.map(({ style }) => style.size));
    this.y -= ROW_PADDING;
    for (let line = 0; wrapped.some((lines) => line < lines.length); line++) {
      if (this.room < size) this.newPage();
      for (const [i, cell] of cells.entries())
        if (wrapped[i][line]) await this.write({ ...cell, text: wrapped[i][line] }, this.y - size);
      this.y -= LINE_HEIGHT * size;
    }
    this.y -= ROW_PADDING;
  }

  rule(): void {
    const [start, end] = [BORDER, BORDER + this.width].map((x) => ({ x, y: this.y }));
    this.page.drawLine({ start, end, thickness: 0.5, color: colorOf(RULE) });
  }

  /** Gives every page its footer. */
  async finish(title: string, date: string): Promise<Uint8Array> {
    const pages = this.document.getPages();
    const style = STYLES.small;
    for (const [i, page] of pages.entries()) {
      this.page = page;
      await this.write({ text: this.cut(title, this.width / 2, style, 1), style }, FOOTER_BASELINE);
      const text = `${date} · Page ${i + 1} of ${pages.length}`;
      await this.write({ text, style, isRightAligned: true }, FOOTER_BASELINE);
    }
    this.document.setTitle(title);
    return this.document.save();
  }

  private cut(text: string, width: number, style: Style, most: number): string {
    const lines = this.typesetter.wrap(text, width, style);
    return lines.length > most ? `${lines.slice(0, most).join(' ')}…` : text.replace(/\s+/g, ' ');
  }

  private linesOf({ text, style, left = 0, width = this.width - left }: Cell): string[] {
    return this.typesetter.wrap(text, width, style);
  }

  private async write(
    { text, style, left = 0, width = this.width - left, isRightAligned }: Cell,
    y: number,
  ): Promise<void> {
    const indent = isRightAligned ? width - this.typesetter.widthOf(text, style) : 0;
    await this.typesetter.write(this.page, text, BORDER + left + indent, y, style);
  }
}
