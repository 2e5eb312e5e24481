import type { PDFDocument, PDFFont, PDFRef } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import type { Canvas, Graphics } from '../context.js';
import { FONT, INK } from '../markup/pen.js';

/** From one line of text to the next, in sizes of its font. */
export const LEADING = 1.3;
/** The font's size in pixels where text is drawn as a picture, which is sharp in print. */
const DRAWN_SIZE = 48;

export const partsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Number((parseInt(color.slice(at, at + 2), 16) / 255).toFixed(4)));
/** A content stream has no exponents. */
const numbers = (...values: number[]): string =>
  values.map((value) => value.toFixed(6).replace(/\.?0+$/, '')).join(' ');

/** Measures text in Helvetica, or in the system's fonts where that lacks a letter. */
export class Lettering {
  private readonly letters: Set<number>;

  constructor(
    readonly font: PDFFont,
    readonly graphics: Graphics,
  ) {
    this.letters = new Set(font.getCharacterSet());
  }

  has(text: string): boolean {
    return [...text].every((letter) => this.letters.has(letter.codePointAt(0)!));
  }

  /** In sizes of the font. */
  widthOf(text: string): number {
    // Letter by letter, since pdf-lib would count kerning that is not drawn.
    if (this.has(text))
      return [...text].reduce((sum, letter) => sum + this.font.widthOfTextAtSize(letter, 1), 0);
    return this.canvas(1).measureText(text).width / DRAWN_SIZE;
  }

  canvas(width: number): Canvas {
    const context2d = this.graphics.canvas(
      Math.ceil(width * DRAWN_SIZE) || 1,
      Math.ceil(LEADING * DRAWN_SIZE),
    );
    return Object.assign(context2d, { font: `${DRAWN_SIZE}px ${FONT}`, fillStyle: INK });
  }
}

/** Collects a drawing, in pixels from the top left, as a form XObject. */
export class Appearance {
  private readonly commands: string[] = [];
  private readonly images: Record<string, PDFRef> = {};

  constructor(
    private readonly document: PDFDocument,
    private readonly lettering: Lettering,
    private readonly fillOpacity = 1,
  ) {}

  /** A line of one point is a dot. */
  stroke(lines: readonly Pixel[][], color: string, width: number, dash = 0): void {
    const dashes = dash ? numbers(dash, dash) : '';
    this.commands.push(
      `${numbers(...partsOf(color))} RG ${numbers(width)} w [${dashes}] 0 d ${pathOf(lines)} S`,
    );
  }

  fill(rings: readonly Pixel[][], color: string, isTint = false): void {
    this.commands.push(
      `q ${isTint ? '/Tint gs ' : ''}${numbers(...partsOf(color))} rg ${pathOf(rings)} f* Q`,
    );
  }

  /** One line, from its top left. */
  async text(text: string, [x, y]: Pixel, size: number): Promise<void> {
    const { lettering, images } = this;
    if (lettering.has(text)) {
      const place = numbers(size, 0, 0, -size, x, y + size);
      this.commands.push(
        `BT ${numbers(...partsOf(INK))} rg /Helv 1 Tf ${place} Tm ${lettering.font.encodeText(text).toString()} Tj ET`,
      );
      return;
    }
    const context2d = lettering.canvas(lettering.widthOf(text));
    context2d.fillText(text, 0, DRAWN_SIZE);
    const image = await this.document.embedPng(await lettering.graphics.encode(context2d, 'image/png'));
    const [name, { width, height }] = [`Text${Object.keys(images).length}`, image.scale(size / DRAWN_SIZE)];
    images[name] = image.ref;
    this.commands.push(`q ${numbers(width, 0, 0, -height, x, y + height)} cm /${name} Do Q`);
  }

  /** @param matrix From pixels to the page's own space, which `box` is in. */
  finish(matrix: readonly number[], box: number[]): PDFRef {
    const { context } = this.document;
    const Resources = {
      Font: { Helv: this.lettering.font.ref },
      XObject: this.images,
      ExtGState: { Tint: { ca: this.fillOpacity } },
    };
    const content = [`${numbers(...matrix)} cm 1 J 1 j`, ...this.commands].join('\n');
    return context.register(
      context.flateStream(content, { Type: 'XObject', Subtype: 'Form', BBox: box, Resources }),
    );
  }
}

const pathOf = (lines: readonly Pixel[][]): string =>
  lines
    .flatMap((line) =>
      (line.length > 1 ? line : [line[0], line[0]]).map((at, i) => `${numbers(...at)} ${i ? 'l' : 'm'}`),
    )
    .join('\n');
