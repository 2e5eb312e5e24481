import { PDFDict, PDFName, PDFObjectCopier, PDFPage, type PDFObject } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import type { Point } from '../../../geometry/point.js';
import { apply, type Transform } from '../../../geometry/transform.js';
import { reportMessage } from '../../../messages/en/report.js';
import { paceWithin } from '../../../pacer.js';
import type { EmbeddedFile } from '../../../project/embedded-file.js';
import { mediaTypeOf } from '../../../project/files.js';
import { isDrawn } from '../../../project/paper.js';
import { load, spaceOf } from '../../read/pdf.js';
import { entry, listOf, textOf } from '../../read/pdf/objects.js';
import { imageOf, largestScale, type WriteContext } from '../context.js';
import { drawPicture } from '../markup/picture.js';
import type { PdfFile } from '../pdf/file.js';
import { embedPixels } from '../pdf/image.js';

/** Acrobat opens no page with a longer side, in the page's own units. */
const MAX_PAGE_SIDE = 14_400;
/** Pixels along the longer side of a drawing that has to be embedded as a picture. */
const DRAWING_SIDE = 4000;

/** A page that shows a sheet's picture. */
export interface SheetPage {
  page: PDFPage;
  /** From the picture's pixels to the page's own space. */
  transform: Transform;
  toPage(pixel: Pixel): Point;
  toPixel(point: Point): Pixel;
}

function sheetPageOf(page: PDFPage, width: number): SheetPage {
  const space = spaceOf(page);
  const toPixel = (point: Point): Pixel =>
    space.toPixel(point).map((at) => (at * width) / space.width) as Pixel;
  const [[x, y], across, up] = [toPixel([0, 0]), toPixel([1, 0]), toPixel([0, 1])];
  // A rotation with a reflection is its own inverse, apart from the scale.
  const squared = (across[0] - x) ** 2 + (across[1] - y) ** 2;
  const [a, b, c, d] = [across[0] - x, up[0] - x, across[1] - y, up[1] - y].map((part) => part / squared);
  const transform: Transform = [a, b, c, d, -a * x - c * y, -b * x - d * y];
  return { page, transform, toPixel, toPage: (pixel) => apply(transform, ...pixel) };
}

/** Adds pages to a document. Those from one PDF share its fonts and pictures. */
export class PageMaker {
  private readonly sources = new Map<EmbeddedFile, { pages: PDFPage[]; copier: PDFObjectCopier }>();
  private readonly layers: Record<'OCGs' | 'OFF' | 'Order' | 'AS', PDFObject[]> = {
    OCGs: [],
    OFF: [],
    Order: [],
    AS: [],
  };

  constructor(private readonly output: PdfFile) {}

  async add(context: WriteContext): Promise<SheetPage> {
    const image = imageOf(context.sheet);
    const isPdf = mediaTypeOf(image) === 'application/pdf';
    if (isPdf && !image.file) context.note(reportMessage('markedPdf.linked', { sheet: context.sheet.name }));
    await context.pace(0);
    const page = await (isPdf && image.file ? this.copy(image.file, image.page) : this.embed(context));
    // Two sheets may show one page, and each gets annotations of its own.
    page.node.set(PDFName.Annots, page.doc.context.obj(page.node.Annots()?.asArray() ?? []));
    return sheetPageOf(page, image.width);
  }

  private async copy(file: EmbeddedFile, number = 1): Promise<PDFPage> {
    const [{ document }, { sources }] = [this.output, this];
    if (!sources.has(file)) {
      const pages = await load(file.bytes);
      const { context, catalog } = pages[0].doc;
      // Links and annotations point at pages, which would otherwise be copied along, unseen.
      for (const { ref } of pages) context.delete(ref);
      const copier = PDFObjectCopier.for(context, document.context);
      this.keepLayers(entry(catalog, 'OCProperties'), copier);
      sources.set(file, { pages, copier });
    }
    const { pages, copier } = sources.get(file)!;
    const node = copier.copy(pages[number - 1].node);
    return document.addPage(PDFPage.of(node, document.context.register(node), document));
  }

  /** Copies the list of hidden layers, which belongs to the source document and not to its pages. */
  private keepLayers(properties: PDFObject | undefined, copier: PDFObjectCopier): void {
    if (!(properties instanceof PDFDict)) return;
    const [{ document }, { layers }] = [this.output, this];
    const copy = copier.copy(properties);
    const view = entry(copy, 'D');
    const items = (holder: PDFObject | undefined, key: string): PDFObject[] =>
      listOf(entry(holder, key)).map((item) => (item && document.context.getObjectRef(item)) ?? item!);
    const [all, shown] = [items(copy, 'OCGs'), items(view, 'ON')];
    layers.OCGs.push(...all);
    if (textOf(entry(view, 'BaseState')) === 'OFF')
      layers.OFF.push(...all.filter((one) => !shown.includes(one)));
    for (const key of ['OFF', 'Order', 'AS'] as const) layers[key].push(...items(view, key));
    const { OCGs, ...D } = layers;
    document.catalog.set(PDFName.of('OCProperties'), document.context.obj({ OCGs, D }));
  }

  /** A pixel becomes a point, so that pins and distances stay in place when the page is opened again. */
  private async embed(context: WriteContext): Promise<PDFPage> {
    const [image, { pace }, { output }] = [imageOf(context.sheet), context, this];
    const objects = output.document.context;
    const side = Math.max(image.width, image.height);
    const wanted = isDrawn(image) || image.paper ? DRAWING_SIDE / side : 1;
    const scale = Math.min(wanted, largestScale(image.width, image.height));
    const canvas = await drawPicture(
      context,
      { image, box: [0, 0, image.width, image.height] },
      scale,
      paceWithin(pace, 0, 0.5),
    );
    const picture =
      image.kind === 'photo' || mediaTypeOf(image) === 'image/jpeg'
        ? await output.embedAsJpeg(canvas)
        : objects.register(await embedPixels(objects, canvas, paceWithin(pace, 0.5, 1)));
    const unit = Math.ceil(side / MAX_PAGE_SIDE);
    const [width, height] = [image.width / unit, image.height / unit];
    const [page, surface] = [output.document.addPage([width, height]), output.newSurface()];
    if (unit > 1) page.node.set(PDFName.of('UserUnit'), objects.obj(unit));
    surface.image(picture, [0, 0, width, height]);
    surface.fillPage(page);
    return page;
  }
}
