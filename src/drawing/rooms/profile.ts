import { RASTERS } from './tuning.js';

/** Where a profile of darkness crosses a stroke, or the edge of a fill. In samples. */
export interface Mark {
  at: number;
  /** The ink above the background. Zero for an edge. */
  weight: number;
}

/** A run over which the darkness only rises, or only falls. */
interface Slope {
  from: number;
  to: number;
  at: number;
  rise: number;
}

function slopesIn(profile: Float32Array): Slope[] {
  const slopes: Slope[] = [];
  for (let i = 1; i < profile.length; i++) {
    const first = profile[i] - profile[i - 1];
    if (Math.abs(first) < RASTERS.noise) continue;
    const from = i - 1;
    const sign = Math.sign(first);
    let moment = 0;
    for (; i < profile.length && sign * (profile[i] - profile[i - 1]) >= RASTERS.noise; i++)
      moment += (profile[i] - profile[i - 1]) * (i - 0.5);
    const rise = profile[--i] - profile[from];
    if (Math.abs(rise) >= RASTERS.contrast) slopes.push({ from, to: i, at: moment / rise, rise });
  }
  return slopes;
}

/** Anything dark and wider than `widestStroke` is a fill, and has two edges. */
export function marksIn(profile: Float32Array, widestStroke: number): Mark[] {
  const slopes = slopesIn(profile);
  const marks: Mark[] = [];
  for (let i = 0; i < slopes.length; i++) {
    const up = slopes[i];
    const down = slopes.at(i + 1);
    if (!down || up.rise < 0 || down.rise > 0 || down.at - up.at > widestStroke) {
      marks.push({ at: up.at, weight: 0 });
      continue;
    }
    const background = Math.max(profile[up.from], profile[down.to]);
    let [ink, moment] = [0, 0];
    for (let at = up.from; at <= down.to; at++) {
      const above = Math.max(0, profile[at] - background);
      ink += above;
      moment += above * at;
    }
    // A neighbouring line raises one side's background, but takes no ink from this one.
    const paper = Math.min(profile[up.from], profile[down.to]);
    if (ink) marks.push({ at: moment / ink, weight: ink + (background - paper) * (down.at - up.at) });
    i++;
  }
  return marks;
}
