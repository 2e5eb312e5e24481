import { boxArea } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { Pace } from '../pacer.js';
import { bilinearIn } from '../raster/bilinear.js';
import { Gray } from '../raster/gray.js';
import { grow, largestGroup } from './consensus.js';
import { fitHomography, project, similarity, type Homography, type Pair } from './homography.js';
import type { Pyramid } from './pyramid.js';
import { FEATURES } from './tuning.js';

// Blobs with histograms of gradients, after Lowe (2004). They fail across seasons, but unlike the search of the whole
// picture they stand strong perspective and little overlap.

interface Feature {
  point: Point;
  descriptor: Float32Array;
}

/** A descriptor has this many samples along a side, in 4 by 4 histograms of 8 directions. */
const SAMPLES = 16;
/** Pixels between its samples. */
const SPACING = 1.4;
/** A turned descriptor reaches this far, in pixels. */
const RIM = Math.ceil((SAMPLES / 2 + 1) * SPACING * Math.SQRT2) + 1;
const TURN = 2 * Math.PI;

/** With the weights 1, 4, 6, 4, 1 along both axes. */
function smoothed({ width, height, values }: Gray): Gray {
  const along = (from: Float32Array, step: number): Float32Array => {
    const to = new Float32Array(from.length);
    for (let i = 2 * step; i < from.length - 2 * step; i++)
      to[i] =
        (from[i - 2 * step] + from[i + 2 * step] + 4 * (from[i - step] + from[i + step]) + 6 * from[i]) / 16;
    return to;
  };
  return new Gray(width, height, along(along(values, 1), width));
}

/** The strongest peak of the Hessian's determinant in each square of a grid, as the index of its pixel. */
function blobsOf({ width, height, values }: Gray): number[] {
  const strengths = new Float32Array(values.length);
  const below = 2 * width;
  for (let i = below + 2; i < values.length - below - 2; i++) {
    const mixed =
      (values[i + below + 2] + values[i - below - 2] - values[i + below - 2] - values[i - below + 2]) / 4;
    strengths[i] =
      (values[i - 2] + values[i + 2] - 2 * values[i]) *
        (values[i - below] + values[i + below] - 2 * values[i]) -
      mixed * mixed;
  }
  const blobs: number[] = [];
  for (let top = RIM; top < height - RIM; top += FEATURES.square)
    for (let left = RIM; left < width - RIM; left += FEATURES.square) {
      let [best, most] = [-1, FEATURES.leastStrength];
      for (let y = top; y < Math.min(top + FEATURES.square, height - RIM); y++)
        for (let i = y * width + left; i < y * width + Math.min(left + FEATURES.square, width - RIM); i++) {
          const strength = strengths[i];
          if (
            strength > most &&
            strength >=
              Math.max(strengths[i - 1], strengths[i + 1], strengths[i - width], strengths[i + width])
          )
            [best, most] = [i, strength];
        }
      if (best >= 0) blobs.push(best);
    }
  return blobs;
}

/** The direction in which most gradients around a pixel point, in radians. */
function directionAt({ width, values }: Gray, at: number): number {
  const [radius, count] = [7, 24];
  const bins = new Float32Array(count);
  for (let y = -radius; y <= radius; y++)
    for (let x = -radius + (y & 1); x <= radius; x += 2) {
      const weight = 1 - (x * x + y * y) / radius ** 2;
      if (weight <= 0) continue;
      const i = at + y * width + x;
      const across = values[i + 1] - values[i - 1];
      const down = values[i + width] - values[i - width];
      bins[Math.round((Math.atan2(down, across) / TURN + 1) * count) % count] +=
        weight * Math.sqrt(across * across + down * down);
    }
  const around = (of: Float32Array, bin: number): number => of[(bin + count) % count];
  const even = bins.map((value, bin) => around(bins, bin - 1) + 1.5 * value + around(bins, bin + 1));
  const best = even.indexOf(Math.max(...even));
  const [before, after] = [around(even, best - 1), around(even, best + 1)];
  return ((best + (before - after) / (2 * (before - 2 * even[best] + after))) * TURN) / count;
}

/** It holds NaN if the picture has a gap there. */
function descriptorAt(gray: Gray, at: number): Float32Array {
  const { width, values } = gray;
  const direction = directionAt(gray, at);
  const [cos, sin] = [SPACING * Math.cos(direction), SPACING * Math.sin(direction)];
  const [side, middleX, middleY] = [SAMPLES + 2, at % width, Math.floor(at / width)];
  const patch = new Float32Array(side * side);
  for (let y = (1 - side) / 2, i = 0; y < side / 2; y++)
    for (let x = (1 - side) / 2; x < side / 2; x++) {
      const u = middleX + cos * x - sin * y;
      const v = middleY + sin * x + cos * y;
      patch[i++] = bilinearIn(values, width, u, v);
    }
  const bins = new Float32Array(128);
  let total = 0;
  for (let y = 0; y < SAMPLES; y++)
    for (let x = 0, i = (y + 1) * side + 1; x < SAMPLES; x++, i++) {
      const across = patch[i + 1] - patch[i - 1];
      const down = patch[i + side] - patch[i - side];
      // The gradient is split between the axis and the diagonal on either side of it.
      const diagonal = Math.SQRT2 * Math.min(Math.abs(across), Math.abs(down));
      const straight = Math.abs(Math.abs(across) - Math.abs(down));
      const first = 8 * (4 * (y >> 2) + (x >> 2));
      bins[first + (across > 0 ? 1 : 0) + (down > 0 ? 2 : 0)] += diagonal;
      bins[first + (Math.abs(across) > Math.abs(down) ? (across > 0 ? 4 : 5) : down > 0 ? 6 : 7)] += straight;
      total += diagonal + straight;
    }
  // Roots keep a few strong edges from deciding (Arandjelović and Zisserman, 2012).
  for (let i = 0; i < bins.length; i++) bins[i] = Math.sqrt(bins[i] / total);
  return bins;
}

function featuresOf(picture: Pyramid): Feature[] {
  const [left, top, right, bottom] = picture.box;
  const finest = Math.max(1, Math.sqrt(boxArea(picture.box)) / FEATURES.side);
  return Array.from({ length: FEATURES.levels }, (_, level) => finest * Math.SQRT2 ** level).flatMap(
    (step) => {
      const toPicture = similarity({ from: [0, 0], to: [left, top] }, step);
      const [width, height] = [right - left, bottom - top].map((length) => Math.floor(length / step));
      const gray = smoothed(picture.view(toPicture, { width, height }, step));
      return blobsOf(gray)
        .map((at) => ({
          point: project(toPicture, [(at % width) + 0.5, Math.floor(at / width) + 0.5]),
          descriptor: descriptorAt(gray, at),
        }))
        .filter(({ descriptor }) => descriptor[0] >= 0);
    },
  );
}

/** The feature that is most like one, if it is clearly more so than the next. */
function partnerOf({ descriptor: own }: Feature, others: readonly Feature[]): Feature | undefined {
  let [least, second] = [Infinity, Infinity];
  let best: Feature | undefined;
  for (const other of others) {
    const { descriptor } = other;
    let squares = 0;
    for (let i = 0; i < own.length && squares < second; i += 4)
      squares +=
        (own[i] - descriptor[i]) ** 2 +
        (own[i + 1] - descriptor[i + 1]) ** 2 +
        (own[i + 2] - descriptor[i + 2]) ** 2 +
        (own[i + 3] - descriptor[i + 3]) ** 2;
    if (squares < least) [best, second, least] = [other, least, squares];
    else if (squares < second) second = squares;
  }
  return least < FEATURES.mostRatio ** 2 * second ? best : undefined;
}

/** Rough mappings on which several features agree. */
export async function placesByFeatures(
  picture: Pyramid,
  reference: Pyramid,
  pace: Pace,
): Promise<Homography[]> {
  const own = featuresOf(picture);
  await pace(0.25);
  const others = featuresOf(reference);
  let pairs: Pair[] = [];
  const taken = new Set<Feature>();
  for (const [i, feature] of own.entries()) {
    await pace(0.5 + i / own.length / 2);
    const partner = partnerOf(feature, others);
    if (!partner || taken.has(partner)) continue;
    taken.add(partner);
    pairs.push({ from: feature.point, to: partner.point });
  }
  const places: Homography[] = [];
  const tolerance = FEATURES.tolerance * reference.longSide;
  for (let i = 0; i < FEATURES.places; i++) {
    const group = largestGroup(pairs, FEATURES.groupTolerance * reference.longSide);
    if (group.length < FEATURES.leastAgreeing) break;
    const fit = grow(group, pairs, fitHomography, tolerance);
    if (fit && fit.agreeing.length >= FEATURES.leastAgreeing) places.push(fit.homography);
    pairs = pairs.filter((pair) => !group.includes(pair) && !fit?.agreeing.includes(pair));
  }
  return places;
}
