import {
  PDFDict,
  PDFName,
  PDFObjectCopier,
  PDFPage,
  type PDFDocument,
  type PDFObject,
} from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import type { Point } from '../../../geometry/point.js';
import type { EmbeddedFile } from '../../../project/embedded-file.js';
import { shownOutline } from '../../../project/extent.js';
import { mediaTypeOf } from '../../../project/files.js';
import { isDrawn } from '../../../project/paper.js';
import { load, spaceOf } from '../../read/pdf.js';
import { entry, listOf, textOf } from '../../read/pdf/objects.js';
import { graphicsOf, imageOf, largestScale, type WriteContext } from '../context.js';

/** Acrobat opens no page with a longer side, in the page's own units. */
const LONGEST_PAGE = 14_400;
/** Pixels along the longer side of a drawing that has to be embedded as a picture. */
const DRAWING_SIDE = 4000;

/** A page that shows a sheet's picture. */
export interface SheetPage {
  page: PDFPage;
  /** From the picture's pixels to the page's own space. */
  matrix: number[];
  toPage(pixel: Pixel): Point;
  toPixel(point: Point): Pixel;
}

function fitted(page: PDFPage, width: number): SheetPage {
  const space = spaceOf(page);
  const toPixel = (point: Point): Pixel =>
    space.toPixel(point).map((at) => (at * width) / space.width) as Pixel;
  const [[x, y], across, up] = [toPixel([0, 0]), toPixel([1, 0]), toPixel([0, 1])];
  // A turn with a mirroring is its own inverse, but for the scale.
  const squared = (across[0] - x) ** 2 + (across[1] - y) ** 2;
  const [a, b, c, d] = [across[0] - x, up[0] - x, across[1] - y, up[1] - y].map((part) => part / squared);
  const [e, f] = [-a * x - c * y, -b * x - d * y];
  return {
    page,
    matrix: [a, b, c, d, e, f],
    toPixel,
    toPage: ([u, v]) => [a * u + c * v + e, b * u + d * v + f],
  };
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

  constructor(private readonly document: PDFDocument) {}

  async add(context: WriteContext): Promise<SheetPage> {
    const image = imageOf(context.sheet);
    const isPdf = mediaTypeOf(image) === 'application/pdf';
    if (isPdf && !image.file)
      context.note(`"${context.sheet.name}" only links to its PDF, so it is embedded as pixels.`);
    const page = await (isPdf && image.file ? this.copy(image.file, image.page) : this.embed(context));
    return fitted(page, image.width);
  }

  private async copy(file: EmbeddedFile, number = 1): Promise<PDFPage> {
    const { document, sources } = this;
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
    // Two sheets may show one page, and each gets annotations of its own.
    node.set(PDFName.Annots, document.context.obj(node.Annots()?.asArray() ?? []));
    return document.addPage(PDFPage.of(node, document.context.register(node), document));
  }

  /** Which layers are hidden is said by the document, and not by its pages. */
  private keepLayers(properties: PDFObject | undefined, copier: PDFObjectCopier): void {
    if (!(properties instanceof PDFDict)) return;
    const { layers, document } = this;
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

  /** A pixel becomes a point, so that pins and distances hold when the page is opened again. */
  private async embed(context: WriteContext): Promise<PDFPage> {
    const [image, graphics, { document }] = [imageOf(context.sheet), graphicsOf(context), this];
    const wanted = isDrawn(image) || image.paper ? DRAWING_SIDE / Math.max(image.width, image.height) : 1;
    const scale = Math.min(wanted, largestScale(image.width, image.height));
    const { canvas } = await graphics.draw(image, scale);
    const shown = graphics.canvas(canvas.width, canvas.height);
    Object.assign(shown, { fillStyle: '#fff' }).fillRect(0, 0, canvas.width, canvas.height);
    for (const [x, y] of shownOutline(context.sheet)) shown.lineTo(x * scale, y * scale);
    shown.clip();
    shown.drawImage(canvas, 0, 0);
    const embedded = await (image.kind === 'photo' || mediaTypeOf(image) === 'image/jpeg'
      ? document.embedJpg(await graphics.encode(shown, 'image/jpeg'))
      : document.embedPng(await graphics.encode(shown, 'image/png')));
    // Now, so that its decoded pixels are freed before the next sheet's.
    await embedded.embed();
    const unit = Math.ceil(Math.max(image.width, image.height) / LONGEST_PAGE);
    const [width, height] = [image.width / unit, image.height / unit];
    const page = document.addPage([width, height]);
    if (unit > 1) page.node.set(PDFName.of('UserUnit'), document.context.obj(unit));
    page.drawImage(embedded, { width, height });
    return page;
  }
}
