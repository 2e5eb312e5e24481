import { rgb, StandardFonts, type PDFDocument, type PDFFont, type PDFPage } from '@cantoo/pdf-lib';
import type { Canvas, Graphics } from '../context.js';
import { FONT, INK } from '../markup/pen.js';

export interface Style {
  /** In points. */
  size: number;
  bold?: boolean;
  /** As `#rrggbb`. */
  color?: string;
}

/** Canvas pixels to a point, for text that is drawn as a picture. */
const SHARPNESS = 5;
/** In font sizes: the room for such text above and below its baseline, which tall scripts need. */
const [ASCENT, DESCENT] = [1.2, 0.5];
/** A text of any length must not make a report of any length. */
const MAX_LETTERS = 2000;

export function colorOf(hex: string): ReturnType<typeof rgb> {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  return rgb(red, green, blue);
}

/** Measures, wraps and writes text. A PDF's own fonts have only Western letters, so other scripts become pictures. */
export class Typesetter {
  private readonly letters: Set<number>;
  private ruler?: Canvas;

  static async create(document: PDFDocument, graphics: Graphics): Promise<Typesetter> {
    const names = [StandardFonts.Helvetica, StandardFonts.HelveticaBold];
    return new Typesetter(await Promise.all(names.map((name) => document.embedFont(name))), graphics);
  }

  private constructor(
    private readonly fonts: PDFFont[],
    private readonly graphics: Graphics,
  ) {
    this.letters = new Set(fonts[0].getCharacterSet());
  }

  widthOf(text: string, style: Style): number {
    if (!this.isWestern(text)) {
      this.ruler ??= this.graphics.canvas(1, 1);
      return styled(this.ruler, style).measureText(text).width / SHARPNESS;
    }
    // By the letter, since pdf-lib measures a text with kerning and writes it without.
    const font = this.fonts[Number(!!style.bold)];
    return [...text].reduce((sum, letter) => sum + font.widthOfTextAtSize(letter, style.size), 0);
  }

  /** Breaks between words, and within a word that is wider than a line, as a Chinese sentence is. */
  wrap(text: string, width: number, style: Style): string[] {
    const fits = (line: string): boolean => this.widthOf(line.trimEnd(), style) <= width;
    const words =
      text
        .slice(0, MAX_LETTERS)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .match(/\S+ ?/gu) ?? [];
    const lines = [''];
    for (const part of words.flatMap((word) => (fits(word) ? word : word.match(/.\p{M}*/gu)!))) {
      if (lines.at(-1) && !fits(lines.at(-1) + part)) lines.push(part);
      else lines[lines.length - 1] += part;
    }
    return lines.map((line) => line.trim());
  }

  async write(page: PDFPage, text: string, x: number, y: number, style: Style): Promise<void> {
    const { size, bold = false, color = INK } = style;
    if (this.isWestern(text))
      return page.drawText(text, { x, y, size, font: this.fonts[Number(bold)], color: colorOf(color) });
    const [width, height] = [this.widthOf(text, style) + 1, (ASCENT + DESCENT) * size];
    const canvas = styled(
      this.graphics.canvas(Math.ceil(width * SHARPNESS), Math.ceil(height * SHARPNESS)),
      style,
    );
    canvas.fillText(text, 0, ASCENT * size * SHARPNESS);
    const image = await page.doc.embedPng(await this.graphics.encode(canvas, 'image/png'));
    page.drawImage(image, { x, y: y - DESCENT * size, ...image.scale(1 / SHARPNESS) });
  }

  private isWestern(text: string): boolean {
    return [...text].every((letter) => this.letters.has(letter.codePointAt(0)!));
  }
}

const styled = (canvas: Canvas, { size, bold, color = INK }: Style): Canvas =>
  Object.assign(canvas, { font: `${bold ? 700 : 400} ${size * SHARPNESS}px ${FONT}`, fillStyle: color });
