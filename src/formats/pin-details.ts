import type { Pin } from '../calibration/types.js';
import { changed } from '../project/edits.js';

/** All that a pin's margins rest on. Our own files of control points carry it in further columns or properties. */
export type PinDetails = Pick<Pin, 'accuracy' | 'pixelAccuracy' | 'time' | 'source' | 'matched'>;

export const detailsOf = ({ accuracy, pixelAccuracy, time, source, matched }: PinDetails): PinDetails =>
  changed<PinDetails>({}, { accuracy, pixelAccuracy, time, source, matched });
