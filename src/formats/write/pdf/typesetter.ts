import { StandardFonts, type PDFDocument, type PDFFont, type PDFRef } from '@cantoo/pdf-lib';
import type { Box } from '../../../geometry/box.js';
import type { Pace } from '../../../pacer.js';
import type { Graphics } from '../context.js';
import { CanvasSurface, type TextStyle } from '../markup/surface.js';
import { embedPixels } from './image.js';

/** The font size in pixels of text that is drawn as a picture, which is sharp in print. */
const PICTURE_EM = 48;
/** In ems: the space for such text above and below its baseline, which tall scripts need. */
const [ASCENT, DESCENT] = [1.25, 0.5];
/** A longer text is cut, so that one note cannot fill any number of pages. */
const MAX_CHARACTERS = 2000;

interface TextPicture {
  text: string;
  style: TextStyle;
  ref: PDFRef;
  /** In ems, from the left end of the baseline. */
  box: Box;
}

/** Measures and wraps text. A PDF's standard fonts have only Western letters, so other scripts become pictures. */
export class Typesetter {
  /** Regular, then bold. */
  readonly fonts: PDFFont[];
  /** For each font, in ems. pdf-lib measures a whole text with kerning, but writes it without. */
  private readonly letterWidths: Map<string, number>[];
  private readonly pictures = new Map<string, TextPicture>();
  private readonly ruler: CanvasSurface;

  constructor(
    private readonly document: PDFDocument,
    private readonly graphics: Graphics,
  ) {
    const names = [StandardFonts.Helvetica, StandardFonts.HelveticaBold];
    this.fonts = names.map((name) => document.embedStandardFont(name));
    this.letterWidths = this.fonts.map((font) => {
      const letters = font.getCharacterSet().map((code) => String.fromCodePoint(code));
      return new Map(letters.map((letter) => [letter, font.widthOfTextAtSize(letter, 1)]));
    });
    this.ruler = new CanvasSurface(graphics.canvas(1, 1));
  }

  widthOf(text: string, { size, bold }: TextStyle): number {
    const ems =
      this.widthInFont(text, bold) ?? this.ruler.widthOf(text, { size: PICTURE_EM, bold }) / PICTURE_EM;
    return size * ems;
  }

  /** Breaks between words, and within a word that is wider than a line, as a Chinese sentence is. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const fits = (line: string): boolean => this.widthOf(line.trimEnd(), style) <= width;
    const plain = text
      .slice(0, MAX_CHARACTERS)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    if (fits(plain)) return [plain];
    const words = plain.match(/\S+ ?/gu) ?? [];
    const lines = [''];
    for (const part of words.flatMap((word) => (fits(word) ? word : word.match(/.\p{M}*/gu)!))) {
      if (lines.at(-1) && !fits(lines.at(-1) + part)) lines.push(part);
      else lines[lines.length - 1] += part;
    }
    return lines.map((line) => line.trim());
  }

  /** The picture that stands for a text, or nothing if the fonts have all its letters. `embedPictures` draws it. */
  pictureOf(text: string, { bold, color }: TextStyle): TextPicture | undefined {
    if (this.widthInFont(text, bold) !== undefined) return undefined;
    const key = [!!bold, color, text].join();
    if (!this.pictures.has(key)) {
      const style = { size: PICTURE_EM, bold, color };
      const box: Box = [0, -ASCENT, Math.ceil(this.widthOf(text, style) + 2) / PICTURE_EM, DESCENT];
      this.pictures.set(key, { text, style, box, ref: this.document.context.nextRef() });
    }
    return this.pictures.get(key);
  }

  async embedPictures(pace: Pace): Promise<void> {
    const { context } = this.document;
    for (const [i, { text, style, box, ref }] of [...this.pictures.values()].entries()) {
      const canvas = this.graphics.canvas(Math.round(box[2] * PICTURE_EM), (ASCENT + DESCENT) * PICTURE_EM);
      new CanvasSurface(canvas).text(text, [0, ASCENT * PICTURE_EM], style);
      context.assign(ref, await embedPixels(context, canvas, () => pace(i / this.pictures.size)));
    }
  }

  /** In ems. Nothing if the font lacks one of the letters. */
  private widthInFont(text: string, bold = false): number | undefined {
    const widths = this.letterWidths[Number(bold)];
    let total = 0;
    for (const letter of text) total += widths.get(letter) ?? NaN;
    return Number.isNaN(total) ? undefined : total;
  }
}
