import { decodeText } from '../formats/text.js';
import { paintedPicture, type Picture } from './picture.js';

/** A drawing stays sharp until its longer side is about this many texels. */
const FINEST = 2 ** 17;
const CSS_PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
};

function cssPixels(length: string | null): number {
  const [, number, unit] = /^\s*([\d.e+]+)\s*([a-z]*)\s*$/i.exec(length ?? '') ?? [];
  return Number(number) * CSS_PIXELS[unit?.toLowerCase()];
}

/** The size that the file states, else that of its view box; browsers would make up 300 by 150. */
function sizeOf(root: Element): [number, number] {
  const [, , boxWidth, boxHeight] = (root.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [statedWidth, statedHeight] = ['width', 'height'].map((name) => cssPixels(root.getAttribute(name)));
  const width = statedWidth || (statedHeight * boxWidth) / boxHeight || boxWidth;
  const height = statedHeight || (width * boxHeight) / boxWidth;
  if (width > 0 && height > 0) return [width, height];
  throw new Error('It has neither a width and height nor a viewBox');
}

/** Opens an SVG as an image, where it can run no script and fetch nothing. */
export async function openSvg(blob: Blob): Promise<Picture> {
  const text = decodeText(new Uint8Array(await blob.arrayBuffer())).trimStart();
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  if (parsed.querySelector('parsererror')) throw new Error('Its XML is not well formed');
  const root = parsed.documentElement;
  const [width, height] = sizeOf(root);
  root.setAttribute('width', String(width));
  root.setAttribute('height', String(height));

  // A data: URL, unlike a blob: one, does not taint the canvas when the drawing has a foreignObject.
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`;
  await image.decode();
  const maxScale = Math.max(1, 2 ** Math.floor(Math.log2(FINEST / Math.max(width, height))));
  return paintedPicture({ width, height, maxScale }, (context) =>
    context.drawImage(image, 0, 0, width, height),
  );
}
