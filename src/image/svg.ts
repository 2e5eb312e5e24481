import { imageMessage } from '../messages/en/images.js';
import { svgSize } from '../formats/svg-size.js';
import { decodeText } from '../formats/text.js';
import { ImageError, paintedPicture, type Picture } from './picture.js';
import { drawShrunk } from './shrink.js';

/** A drawing stays sharp until its longer side is about this many texels. */
const FINEST = 2 ** 17;

/** The longest side of any picture that is embedded in a drawing, in pixels, or 0. */
async function largestEmbedded(root: Element): Promise<number> {
  const sides = Array.from(root.querySelectorAll('image'), (element) => {
    const url = element.href?.baseVal ?? '';
    // Any other URL would be fetched.
    if (!/^data:image\/(png|jpeg|webp|gif)[;,]/.test(url)) return 0;
    return new Promise<number>((resolve) => {
      const image = new Image();
      image.onload = image.onerror = (): void => resolve(Math.max(image.width, image.height));
      image.src = url;
    });
  });
  return (await Promise.all(sides)).reduce((longest, side) => Math.max(longest, side), 0);
}

/** Opens an SVG as an image, where it can run no script and fetch nothing. */
export async function openSvg(blob: Blob): Promise<Picture> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const text = decodeText(bytes).trimStart();
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  if (parsed.querySelector('parsererror'))
    throw new ImageError('broken-image', imageMessage('image.malformedXml'));
  const root = parsed.documentElement;
  const [width, height] = svgSize((name) => root.getAttribute(name));
  root.setAttribute('width', String(width));
  root.setAttribute('height', String(height));

  // A data: URL, unlike a blob: one, does not taint the canvas when the drawing has a foreignObject.
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`;
  await image.decode();
  const maxScale = Math.max(1, 2 ** Math.floor(Math.log2(FINEST / Math.max(width, height))));
  // Strokes survive any shrinking, but a scan's hairlines do not. It is taken to span the drawing.
  const density = (await largestEmbedded(root)) / Math.max(width, height);
  const picture = paintedPicture({ width, height, maxScale }, (context) =>
    drawShrunk(context, image, [0, 0, width, height], [width * density, height * density]),
  );
  return { ...picture, vectors: async () => bytes };
}
