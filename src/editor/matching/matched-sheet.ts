import { distortionAt } from '../../matching/homography.js';
import type { Match } from '../../matching/match.js';
import { changed, newId } from '../../project/edits.js';
import type { Sheet, SheetPin } from '../../project/types.js';
import type { Target } from './targets.js';

/** A match as pins. Each is as good as one pixel of the coarser picture; the calibration adds what they share. */
export function matchedPins(
  { pairs, homography, contents, referenceScale }: Match,
  target: Pick<Target, 'toLngLat' | 'pinSourceAt'>,
): SheetPin[] {
  const matched = contents[1] === 'drawing' ? 'plan' : 'aerial';
  return pairs.flatMap(({ from, to }) => {
    const lngLat = target.toLngLat(to);
    if (!lngLat) return [];
    const referencePixel = 1 / (referenceScale * distortionAt(homography, from).scale);
    const pixelAccuracy = Number(Math.max(1, referencePixel).toPrecision(2));
    const pin: SheetPin = { id: newId(), pixel: from, lngLat, pixelAccuracy, matched, enabled: true };
    return changed(pin, { source: target.pinSourceAt(to) });
  });
}

/**
 * A sheet with matched pins in place of any earlier ones. The user's own pins stay.
 * @param isScene The picture turned out to be no drawing. Only for a photo does the calibration doubt the roofs.
 */
export function withMatchedPins(sheet: Sheet, pins: readonly SheetPin[], isScene: boolean): Sheet {
  const image = sheet.image!;
  const becomesPhoto = isScene && image.kind !== 'photo' && !sheet.georeference && !image.paper;
  return {
    ...sheet,
    image: becomesPhoto ? { ...image, kind: 'photo' } : image,
    pins: [...sheet.pins.filter(({ matched }) => !matched), ...pins],
  };
}
