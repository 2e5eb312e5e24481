import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { fromDataUrl } from '../project/data-url.js';
import { decodeHeic, type Libheif } from '../formats/heic-pixels.js';
import { cannot, canvasBoxOf, largestScale, type Canvas, type Graphics } from '../formats/write/context.js';
import { unturned } from '../formats/image-header.js';
import { storedSize, uprightTransform } from '../formats/orientation.js';
import { sniff } from '../formats/sniff.js';
import { decodeText } from '../formats/text.js';
import type { Box } from '../geometry/box.js';
import type { Pixels } from '../raster/pixels.js';
import type { SheetImage } from '../project/types.js';
import { load } from './load.js';
import { openPdfDocument } from './pdfjs.js';

type Library = typeof import('@napi-rs/canvas');

/** Imports a package that only the command line needs, and that may therefore not be installed. */
export async function optional<Module>(name: string): Promise<Module> {
  return import(name).catch((error: Error & { code?: string }) => {
    const isMissing = error.code === 'ERR_MODULE_NOT_FOUND';
    const advice = isMissing ? `Install it with: npm install ${name}` : `It did not load: ${error.message}`;
    throw cannot(`This needs the package ${name}. ${advice}`);
  });
}

async function drawPdf(
  context: Canvas,
  bytes: Uint8Array,
  image: SheetImage,
  box: Box,
  scale: number,
): Promise<void> {
  const document = await openPdfDocument(bytes);
  const sheet = await document.getPage(image.page ?? 1);
  // A project may give the picture another size than the page has in points.
  const pageScale = (scale * image.width) / sheet.getViewport({ scale: 1 }).width;
  await sheet.render({
    canvas: context.canvas as never,
    viewport: sheet.getViewport({ scale: pageScale, offsetX: -box[0] * scale, offsetY: -box[1] * scale }),
  }).promise;
  await document.destroy();
}

/** A picture's pixels as they are stored. */
async function decode(
  { createCanvas, ImageData, loadImage }: Library,
  bytes: Uint8Array,
  image: SheetImage,
  scale: number,
): Promise<unknown> {
  const onCanvas = ({ width, height, data }: Pixels): unknown => {
    const canvas = createCanvas(width, height);
    canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
    return canvas;
  };
  const { format } = sniff(bytes);
  if (format === 'image/tiff')
    return onCanvas(await (await import('../formats/tiff-pixels.js')).decodeTiff(bytes, image.page));
  if (format === 'image/heic')
    return onCanvas(
      await decodeHeic(
        (await (await import('libheif-js/libheif-wasm/libheif-bundle.mjs')).default()) as Libheif,
        bytes,
      ),
    );
  if (format !== 'image/svg+xml') return loadImage(bytes);
  // A drawing is rasterised at the size that it states, so it is given the size that is needed.
  const sized = decodeText(bytes).replace(/<svg\b([^>]*)/, (_, attributes: string) => {
    const box = /\sviewBox\s*=/.test(attributes) ? '' : ` viewBox="0 0 ${image.width} ${image.height}"`;
    return (
      `<svg width="${image.width * scale}" height="${image.height * scale}"${box}` +
      `${attributes.replace(/\s(width|height)\s*=\s*("[^"]*"|'[^']*')/g, '')}`
    );
  });
  return loadImage(Buffer.from(sized));
}

async function drawImage(
  library: Library,
  context: Canvas,
  bytes: Uint8Array,
  image: SheetImage,
  [left, top]: Box,
  scale: number,
): Promise<void> {
  const { format = '' } = sniff(bytes);
  const file = /jpeg|png|webp|avif/.test(format)
    ? unturned(new Blob([bytes as Uint8Array<ArrayBuffer>]), bytes, format, image)
    : undefined;
  const stored = await decode(
    library,
    file ? new Uint8Array(await file.blob.arrayBuffer()) : bytes,
    image,
    Math.min(scale, largestScale(image.width, image.height)),
  );
  const { orientation } = file ?? (format === 'image/tiff' ? image : {});
  const shown = { width: image.width * scale, height: image.height * scale, orientation };
  const { width, height } = storedSize(shown);
  context.translate(-left * scale, -top * scale);
  context.transform(...uprightTransform(shown));
  context.drawImage(stored as never, 0, 0, width, height);
  context.resetTransform();
}

export async function bytesOf({ file, src }: SheetImage, folder: string): Promise<Uint8Array> {
  if (file) return file.bytes;
  if (!src || /^https?:/.test(src))
    throw cannot(`The picture is ${src ? `at ${src.slice(0, 200)}` : 'missing'}. Name its file too.`);
  if (src.startsWith('data:')) return fromDataUrl(src);
  const path = resolve(folder, src);
  return (await load(existsSync(path) ? path : resolve(folder, unescapeUrl(src)))).bytes;
}

/** Skia's binding throws on a text with a NUL character, which browsers accept. */
function skippingNul(context: Canvas): Canvas {
  const [measureText, fillText] = [context.measureText.bind(context), context.fillText.bind(context)];
  context.measureText = (text): TextMetrics => measureText(text.replaceAll('\0', ''));
  context.fillText = (text, ...place): void => fillText(text.replaceAll('\0', ''), ...place);
  return context;
}

/** Draws with Skia. A project's pictures are looked for in `folder`; nothing is fetched. */
export async function loadGraphics(folder: string): Promise<Graphics> {
  const library = await optional<Library>('@napi-rs/canvas');
  const canvas = (width: number, height: number): Canvas =>
    skippingNul(library.createCanvas(width, height).getContext('2d') as never);
  async function drawPart(image: SheetImage, box: Box, scale: number): Promise<Canvas> {
    const bytes = await bytesOf(image, folder);
    const [, , width, height] = canvasBoxOf(box, scale);
    const context = Object.assign(canvas(width, height), { imageSmoothingQuality: 'high' });
    if (sniff(bytes).format === 'application/pdf') await drawPdf(context, bytes, image, box, scale);
    else await drawImage(library, context, bytes, image, box, scale);
    return context;
  }
  return {
    canvas,
    drawPart,
    draw: (image, scale) => drawPart(image, [0, 0, image.width, image.height], scale),
    encode: async (context, type) =>
      new Uint8Array(
        (context.canvas as unknown as InstanceType<Library['Canvas']>).toBuffer(type as 'image/jpeg'),
      ),
  };
}
