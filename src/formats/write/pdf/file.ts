import { PDFDocument, type PDFRef } from '@cantoo/pdf-lib';
import { paceWithin, type Pace } from '../../../pacer.js';
import type { Canvas, Graphics } from '../context.js';
import { serialize } from './serialize.js';
import { PdfSurface } from './surface.js';
import { Typesetter } from './typesetter.js';

/** A PDF while it is being written. */
export class PdfFile {
  readonly typesetter: Typesetter;

  static async create(graphics: Graphics): Promise<PdfFile> {
    return new PdfFile(await PDFDocument.create({ updateMetadata: false }), graphics);
  }

  private constructor(
    readonly document: PDFDocument,
    private readonly graphics: Graphics,
  ) {
    this.typesetter = new Typesetter(document, graphics);
  }

  newSurface(): PdfSurface {
    return new PdfSurface(this.document.context, this.typesetter);
  }

  async embedAsJpeg(canvas: Canvas): Promise<PDFRef> {
    return (await this.document.embedJpg(await this.graphics.encode(canvas, 'image/jpeg'))).ref;
  }

  async save(title: string, pace: Pace): Promise<Uint8Array> {
    this.document.setTitle(title);
    await this.typesetter.embedPictures(paceWithin(pace, 0, 0.3));
    await this.document.flush();
    return serialize(this.document.context, paceWithin(pace, 0.3, 1));
  }
}
