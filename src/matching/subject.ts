import { median } from '../geometry/numbers.js';
import { Gray } from '../raster/gray.js';
import type { Bitmap } from '../raster/pixels.js';
import { drawingArea } from './drawing-area.js';
import { similarity, type Homography } from './homography.js';
import { Pyramid } from './pyramid.js';
import { SHEET } from './tuning.js';

/** A prime, so that the samples do not line up in a few columns. */
const CHROMA_SAMPLES = 997;

/** One of the two pictures, ready to be matched. */
export interface Subject {
  pyramid: Pyramid;
  content: 'drawing' | 'photographed-drawing' | 'scene';
}

/** From a bitmap's own pixels to those of the picture that it shows. */
export const bitmapToPicture = ({ origin, scale }: Bitmap): Homography =>
  similarity({ from: [0, 0], to: origin }, 1 / scale);

/** Its brightness, with NaN where it is transparent. */
export function grayOf(bitmap: Bitmap): Gray {
  const gray = Gray.of(bitmap);
  for (let i = 0; i < gray.values.length; i++) if (!bitmap.data[4 * i + 3]) gray.values[i] = NaN;
  return gray;
}

/** The median spread between the colour channels, over a sample of the pixels. */
function usualChroma({ data, width, height }: Bitmap): number {
  const chromas = Array.from({ length: CHROMA_SAMPLES }, (_, i) => {
    const at = 4 * Math.floor((i * width * height) / CHROMA_SAMPLES);
    const channels = data.subarray(at, at + 3);
    return Math.max(...channels) - Math.min(...channels);
  });
  return median(chromas);
}

export function subjectOf(bitmap: Bitmap): Subject {
  const gray = grayOf(bitmap);
  const drawing = usualChroma(bitmap) <= SHEET.mostChroma ? drawingArea(gray) : undefined;
  if (!drawing) return { pyramid: new Pyramid(gray), content: 'scene' };
  const content = drawing.isPhotographed ? 'photographed-drawing' : 'drawing';
  return { pyramid: new Pyramid(drawing.gray, drawing.box), content };
}
