import { PDFName, type PDFContext, type PDFDict, type PDFPage, type PDFRef } from '@cantoo/pdf-lib';
import type { Box } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import type { Transform } from '../../../geometry/transform.js';
import { INK, type DrawingSurface, type TextStyle } from '../markup/surface.js';
import type { Typesetter } from './typesetter.js';

/** Red, green and blue, from 0 to 1. */
export const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Math.round((parseInt(color.slice(at, at + 2), 16) / 255) * 1e4) / 1e4);

/** Rounding also keeps small numbers from having an exponent, which a content stream does not allow. */
const numbers = (...values: number[]): string =>
  values.map((value) => Math.round(value * 1e6) / 1e6).join(' ');

const pathOf = (lines: readonly Point[][]): string =>
  lines.map((line) => line.map((point, i) => `${numbers(...point)} ${i ? 'l' : 'm'}`).join('\n')).join('\n');

/** Collects drawing commands, which then become a page or an annotation's appearance. */
export class PdfSurface implements DrawingSurface {
  private readonly commands: string[] = [];
  private readonly resources = {
    Font: {} as Record<string, PDFRef>,
    XObject: {} as Record<string, PDFRef>,
    ExtGState: {} as Record<string, { ca: number }>,
  };

  constructor(
    private readonly context: PDFContext,
    private readonly typesetter: Typesetter,
  ) {}

  fill(rings: readonly Point[][], color: string, opacity = 1): void {
    const state = opacity < 1 && `Opacity${Math.round(1000 * opacity)}`;
    if (state) this.resources.ExtGState[state] = { ca: opacity };
    this.commands.push(
      `q ${state ? `/${state} gs ` : ''}${numbers(...channelsOf(color))} rg ${pathOf(rings)} f* Q`,
    );
  }

  stroke(lines: readonly Point[][], color: string, width: number, dash = 0): void {
    const dashes = dash ? numbers(dash, dash) : '';
    this.commands.push(
      `${numbers(...channelsOf(color))} RG ${numbers(width)} w [${dashes}] 0 d ${pathOf(lines)} S`,
    );
  }

  text(text: string, [x, y]: Point, style: TextStyle): void {
    const { size, bold = false, color = INK } = style;
    const picture = this.typesetter.pictureOf(text, style);
    if (picture)
      return this.image(picture.ref, picture.box.map((edge, i) => (i % 2 ? y : x) + edge * size) as Box);
    const [font, name] = [this.typesetter.fonts[Number(bold)], bold ? 'HeBo' : 'Helv'];
    this.resources.Font[name] = font.ref;
    this.commands.push(
      `BT ${numbers(...channelsOf(color))} rg /${name} ${numbers(size)} Tf 1 0 0 -1 ${numbers(x, y)} Tm ` +
        `${font.encodeText(text).toString()} Tj ET`,
    );
  }

  widthOf(text: string, style: TextStyle): number {
    return this.typesetter.widthOf(text, style);
  }

  image(ref: PDFRef, [left, top, right, bottom]: Box): void {
    const name = `Image${ref.objectNumber}`;
    this.resources.XObject[name] = ref;
    this.commands.push(`q ${numbers(right - left, 0, 0, top - bottom, left, bottom)} cm /${name} Do Q`);
  }

  /** A form XObject. `transform` leads from this surface to the page's own space, which `BBox` is in. */
  toForm(transform: Transform, BBox: Box): PDFRef {
    return this.toStream(transform, {
      Type: 'XObject',
      Subtype: 'Form',
      BBox,
      Resources: this.usedResources(),
    });
  }

  /** Makes this drawing, in points, the content of an empty page. */
  fillPage(page: PDFPage): void {
    page.node.set(PDFName.Resources, this.usedResources());
    page.node.set(PDFName.Contents, this.toStream([1, 0, 0, -1, 0, page.getHeight()]));
  }

  private usedResources(): PDFDict {
    const used = Object.entries(this.resources).filter(([, named]) => Object.keys(named).length);
    return this.context.obj(Object.fromEntries(used));
  }

  private toStream(transform: Transform, entries = {}): PDFRef {
    const content = [`q ${numbers(...transform)} cm 1 J 1 j`, ...this.commands, 'Q'].join('\n');
    return this.context.register(this.context.flateStream(content, entries));
  }
}
