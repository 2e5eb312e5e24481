import { mean } from '../../geometry/numbers.js';
import { distance } from '../../geometry/point.js';
import { Z95 } from '../../geometry/statistics.js';
import { calibrationMessage } from '../../messages/en/calibration.js';
import { warningOf } from '../errors.js';
import { isFromAerial, mayFitRoofs } from '../problem/match.js';
import { heightShareOf } from '../references/pose.js';
import type { Solution } from '../solution.js';
import { MATCH } from '../tuning.js';
import type { CalibrationInput, CalibrationWarning, Pin, Pixel } from '../types.js';

// The pins of one match follow one mapping, so they agree with each other however wrong that is.

/** The 95 % margins that a match adds, which no number of its pins lessens. */
export interface MatchMargins {
  /** Of a length, as a share of it. */
  length: number;
  /** Of a direction, in radians. */
  rotation: number;
  /** Of a position, in pixels. */
  positionAt(pixel: Pixel): number;
  /** Present until something on the ground gives the scale. */
  roofWarning?: CalibrationWarning;
}

/** How much longer than they read lengths on the ground may be, as a share, and the warning that says so. */
function roofDoubt({ pose }: CalibrationInput, heightFactor?: number): [number, CalibrationWarning] {
  const warn = (key: `verdict.${'likely' | 'maybe'}Roofs`, share: number): CalibrationWarning =>
    warningOf('maybe-roofs', calibrationMessage(key, { percent: Math.round(100 * share) }));
  let margin: number = MATCH.roofMargin;
  if (heightFactor) {
    const [excess, sigma] = [1 / heightFactor - 1, heightShareOf(pose!)];
    if (excess > MATCH.roofSigmas * sigma)
      return [excess + sigma, warn('verdict.likelyRoofs', 1 - heightFactor)];
    margin = Math.min(margin, Math.abs(excess) + sigma);
  }
  return [margin, warn('verdict.maybeRoofs', margin)];
}

/** @param used The pins that the solution rests on. Those placed by hand dilute the match's error. */
export function matchMargins(
  input: CalibrationInput,
  { scaleSource, checked, heightFactor, pinScale = 1 }: Solution,
  used: readonly Pin[],
): MatchMargins | undefined {
  const matched = used.filter((pin) => pin.matched);
  if (!matched.length || scaleSource === 'georeference') return undefined;
  const { width, height } = input.image;
  const share = matched.length / used.length;
  const sigmas = MATCH[matched.some(isFromAerial) ? 'aerial' : 'plan'];
  const [roofs, roofWarning] = mayFitRoofs(input, matched) ? roofDoubt(input, heightFactor) : [0];
  const scale = Math.hypot(Z95 * sigmas.scale, roofs);
  const setsScale = scaleSource.startsWith('pins');
  // A match that a known length contradicts fits roofs in some places more than in others.
  const uneven = checked ? 0 : MATCH.unevenShare * Math.min(roofs, Math.abs(Math.log(pinScale)));
  const pinsMiddle = [0, 1].map((axis) => mean(matched.map(({ pixel }) => pixel[axis]))) as Pixel;
  return {
    length: share * Math.hypot(Z95 * sigmas.shape, setsScale ? scale : uneven),
    rotation: share * Z95 * sigmas.shape,
    // A wrong scale moves each place along the line from the picture's middle.
    // A known length mends that but for the pins' own middle.
    positionAt: (pixel) =>
      share *
      Math.hypot(
        (sigmas.shiftMargin + uneven / 2) * Math.max(width, height),
        scale * distance(setsScale ? pixel : pinsMiddle, [width / 2, height / 2]),
      ),
    roofWarning: setsScale ? roofWarning : undefined,
  };
}
