import { Z95 } from '../geometry/statistics.js';
import { changed, withItem } from './edits.js';
import { isRounding } from './typed-length.js';
import type { Sheet, SheetDistance } from './types.js';

/** A margin above this share of a length is worth advice on tightening it. */
const LOOSE_SHARE = 0.005;

export const typedMargin = ({ accuracy = 0 }: SheetDistance): number => Z95 * accuracy;

/** Whether it was typed with so few digits that its margin is worth pointing out. */
export const isLoose = (distance: SheetDistance): boolean =>
  distance.enabled &&
  !distance.printed &&
  isRounding(distance.accuracy ?? 0) &&
  typedMargin(distance) > LOOSE_SHARE * distance.meters;

export const withExact = (sheet: Sheet, distance: SheetDistance): Sheet =>
  withItem(sheet, 'distances', changed(distance, { accuracy: undefined }));

/** Some of its known distances were read from the drawing. */
export const usesDimensions = ({ distances }: Sheet): boolean =>
  distances.some(({ printed, enabled }) => printed && enabled);
