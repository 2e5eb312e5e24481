import type { TextRun } from '../types.js';
import { apply, IDENTITY, multiply, translation, type Transform } from '../../geometry/transform.js';

// Where a PDF puts its glyphs: ISO 32000-2, 9.4. pdf.js's own text content would hold hidden layers too, and would
// join the numbers of a chain of dimensions.

export interface TextStyle {
  fontSize: number;
  /** Of a glyph's width, in font sizes. */
  widthUnit: number;
  /** The em that the glyphs are drawn for, in font sizes. */
  em: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
}

export const PLAIN_TEXT: TextStyle = {
  fontSize: 0,
  widthUnit: 0.001,
  em: 1,
  charSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
};

export interface Font {
  fontMatrix?: ArrayLike<number>;
  bbox?: ArrayLike<number>;
  isType3Font?: boolean;
}

/** The height of the box around a font's glyphs, in ems: from digits alone to accents and mathematics. */
const BOX_HEIGHT = { least: 0.4, usual: 0.8, most: 3 };

/** A Type 3 font may count in any unit, such as a printer's pixels, so its glyphs' box has to tell its size. */
export function unitsOf({ fontMatrix, bbox, isType3Font }: Font = {}): Pick<TextStyle, 'widthUnit' | 'em'> {
  const height = isType3Font && bbox && fontMatrix ? Math.abs((bbox[3] - bbox[1]) * fontMatrix[3]) : 0;
  const hasOwnUnit = height > 0 && (height < BOX_HEIGHT.least || height > BOX_HEIGHT.most);
  return {
    widthUnit: fontMatrix?.[0] || PLAIN_TEXT.widthUnit,
    em: hasOwnUnit ? height / BOX_HEIGHT.usual : 1,
  };
}

/** A glyph, or a step back in thousandths of the font's size. */
export type Glyph = number | { unicode: string; width: number; isSpace: boolean };

/** The place of the next glyph in a text object. */
export class TextCursor {
  private line = IDENTITY;
  private advance = 0;

  startAt(matrix: ArrayLike<number>): void {
    this.line = multiply(IDENTITY, matrix);
    this.advance = 0;
  }

  nextLine(x: number, y: number): void {
    this.startAt(multiply(this.line, translation(x, y)));
  }

  /** Moves past some glyphs, and gives each as a run. */
  show(glyphs: readonly Glyph[], style: TextStyle, toPicture: Transform): TextRun[] {
    const { fontSize, widthUnit, charSpacing, wordSpacing, stretch, rise } = style;
    const matrix = multiply(toPicture, this.line);
    const [along, up] = [Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3])];
    const sign = Math.sign(fontSize * stretch);
    const runs: TextRun[] = [];
    for (const glyph of glyphs) {
      if (typeof glyph === 'number') {
        this.advance -= (glyph / 1000) * fontSize * stretch;
        continue;
      }
      const width = glyph.width * widthUnit * fontSize * stretch;
      runs.push({
        text: glyph.unicode,
        origin: apply(matrix, this.advance, rise),
        direction: [(sign * matrix[0]) / along, (sign * matrix[1]) / along],
        length: Math.abs(width) * along,
        size: Math.abs(fontSize) * style.em * up,
      });
      this.advance += width + (charSpacing + (glyph.isSpace ? wordSpacing : 0)) * stretch;
    }
    return runs;
  }
}
