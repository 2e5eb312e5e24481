import { createCanvas, loadImage } from '@napi-rs/canvas';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';

const WEBP_QUALITY = 82;
const BORDER = { color: '#c5cedb', radius: 12, width: 2 };

/** A screenshot of the page, or of a part of the element, once all is drawn. */
export async function capture(user, part) {
  await user.ready();
  const subject = part ? user.host.locator(`[part~=${part}]`) : user.page;
  return loadImage(await subject.screenshot({ animations: 'disabled' }));
}

/** Side by side, each with a border, so that a white edge shows on a white page. */
export function framed(...images) {
  const gap = 32;
  const width = images.reduce((sum, image) => sum + image.width + gap, -gap);
  const canvas = createCanvas(width, Math.max(...images.map(({ height }) => height)));
  const context = canvas.getContext('2d');
  Object.assign(context, { strokeStyle: BORDER.color, lineWidth: 2 * BORDER.width });
  for (const image of images) {
    context.save();
    context.beginPath();
    context.roundRect(0, 0, image.width, image.height, BORDER.radius);
    context.clip();
    context.drawImage(image, 0, 0);
    context.stroke();
    context.restore();
    context.translate(image.width + gap, 0);
  }
  return canvas;
}

/** The largest middle part that has the shape of the demo's cards. */
export function cardOf(image) {
  const canvas = createCanvas(720, 540);
  const scale = Math.max(canvas.width / image.width, canvas.height / image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  const context = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' });
  context.drawImage(image, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
  return canvas;
}

export async function firstPageOf(pdfBytes) {
  const pdf = await getDocument({
    data: new Uint8Array(pdfBytes),
    standardFontDataUrl: 'node_modules/pdfjs-dist/standard_fonts/',
  }).promise;
  const page = await pdf.getPage(1);
  const viewport = page.getViewport({ scale: 1.8 });
  const canvas = createCanvas(Math.round(viewport.width), Math.round(viewport.height));
  await page.render({ canvas, viewport }).promise;
  await pdf.destroy();
  return canvas;
}

/** A drawing's pixels without its vectors, as a scan has them. */
export async function scanOf(file) {
  const image = await loadImage(file);
  const canvas = createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return canvas.encode('png');
}

export const asWebp = (canvas) => canvas.encode('webp', WEBP_QUALITY);
