import { PDFDocument, rgb, StandardFonts, type PDFFont, type PDFPage } from '@cantoo/pdf-lib';
import type { Canvas, Graphics } from './context.js';
import { FONT } from './markup.js';

/** A4, in points. */
const [WIDTH, HEIGHT, BORDER] = [595.28, 841.89, 42];
export const LINE_WIDTH = WIDTH - 2 * BORDER;
const [INK, RULE] = [rgb(0.09, 0.13, 0.17), rgb(0.82, 0.85, 0.88)];
/** Canvas pixels to a point, for text that is drawn as a picture. */
const TEXT_SHARPNESS = 4;

export interface Style {
  size?: number;
  bold?: boolean;
}

export interface Cell extends Style {
  text: string;
  width: number;
  right?: boolean;
}

/** Lays text, table rows and pictures down pages. */
export class Pages {
  private page!: PDFPage;
  private y = 0;
  private readonly letters: Set<number>;

  static async create(graphics: Graphics): Promise<Pages> {
    const document = await PDFDocument.create({ updateMetadata: false });
    const fonts = await Promise.all(
      [StandardFonts.Helvetica, StandardFonts.HelveticaBold].map((name) => document.embedFont(name)),
    );
    return new Pages(document, fonts, graphics);
  }

  private constructor(
    readonly document: PDFDocument,
    private readonly fonts: PDFFont[],
    private readonly graphics: Graphics,
  ) {
    this.letters = new Set(fonts[0].getCharacterSet());
  }

  newPage(): void {
    this.page = this.document.addPage([WIDTH, HEIGHT]);
    this.y = HEIGHT - BORDER;
  }

  /** Moves down, to a new page unless `keep` more points fit below. */
  advance(by: number, keep = 0): void {
    if (this.y - by - keep < BORDER) this.newPage();
    this.y -= by;
  }

  async picture(context2d: Canvas, mostHeight: number): Promise<void> {
    const image = await this.document.embedJpg(await this.graphics.encode(context2d, 'image/jpeg'));
    const size = image.scaleToFit(LINE_WIDTH, mostHeight);
    this.advance(size.height + 8);
    this.page.drawImage(image, { x: (WIDTH - size.width) / 2, y: this.y, ...size });
  }

  async paragraph(text: string, style: Style = {}): Promise<void> {
    await this.row([{ text, width: LINE_WIDTH, ...style }], false);
  }

  async row(cells: readonly Cell[], ruled = true): Promise<void> {
    const wrapped = cells.map((cell) => this.wrap(cell));
    for (let line = 0; line < Math.max(...wrapped.map(({ length }) => length)); line++) {
      this.advance(1.45 * (cells[0].size ?? 9.5));
      let x = BORDER;
      for (const [i, cell] of cells.entries()) {
        const text = wrapped[i][line];
        if (text) await this.write(text, cell.right ? x + cell.width - this.widthOf(text, cell) : x, cell);
        x += cell.width;
      }
    }
    this.y -= 4;
    if (ruled)
      this.page.drawLine({
        start: { x: BORDER, y: this.y },
        end: { x: WIDTH - BORDER, y: this.y },
        thickness: 0.5,
        color: RULE,
      });
  }

  private wrap(cell: Cell): string[] {
    const lines = [''];
    for (const word of cell.text.slice(0, 2000).match(/\S{1,24}\s*/gu) ?? []) {
      const longer = lines.at(-1) + word.replace(/\s+/, ' ');
      if (lines.at(-1) && this.widthOf(longer, cell) > cell.width - 6) lines.push(word.replace(/\s+/, ' '));
      else lines[lines.length - 1] = longer;
    }
    return lines.map((line) => line.trim());
  }

  /** A PDF's own fonts have only Western letters. Other scripts are drawn with the system's fonts. */
  private brushFor(text: string, { size = 9.5, bold }: Style, width = 1): Canvas | undefined {
    if ([...text].every((letter) => this.letters.has(letter.codePointAt(0)!))) return undefined;
    const context2d = this.graphics.canvas(
      Math.ceil(width * TEXT_SHARPNESS),
      Math.ceil(1.5 * size * TEXT_SHARPNESS),
    );
    return Object.assign(context2d, {
      font: `${bold ? 700 : 400} ${size * TEXT_SHARPNESS}px ${FONT}`,
      fillStyle: '#16202c',
    });
  }

  private widthOf(text: string, style: Style): number {
    const brush = this.brushFor(text, style);
    return brush
      ? brush.measureText(text).width / TEXT_SHARPNESS
      : this.fonts[Number(!!style.bold)].widthOfTextAtSize(text, style.size ?? 9.5);
  }

  private async write(text: string, x: number, style: Style): Promise<void> {
    const { size = 9.5, bold = false } = style;
    const brush = this.brushFor(text, style, this.widthOf(text, style) + 1);
    if (!brush)
      return this.page.drawText(text, { x, y: this.y, size, font: this.fonts[Number(bold)], color: INK });
    brush.fillText(text, 0, 1.1 * size * TEXT_SHARPNESS);
    const image = await this.document.embedPng(await this.graphics.encode(brush, 'image/png'));
    this.page.drawImage(image, { x, y: this.y - 0.4 * size, ...image.scale(1 / TEXT_SHARPNESS) });
  }
}
