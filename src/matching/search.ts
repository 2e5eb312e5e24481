import { boxCenter, rectangle } from '../geometry/box.js';
import { distance, type Point } from '../geometry/point.js';
import type { Pace } from '../pacer.js';
import { bilinearIn } from '../raster/bilinear.js';
import { edgeField, type EdgeField } from './edge-field.js';
import { Correlator, type Grid } from './fourier.js';
import { project, similarity, type Homography } from './homography.js';
import type { Pyramid } from './pyramid.js';
import { SEARCH } from './tuning.js';

/** Where to look for a picture on its reference. */
export interface SearchRange {
  /** The picture's middle lies within `reach` of this point, along each axis, in the reference's pixels. */
  center: Point;
  reach: number;
  /** The least and the most of the reference's pixels that make one of the picture's. */
  scales: readonly [number, number];
  /** The angles to try, in radians. Default: all round. */
  turns?: readonly number[];
}

/** A similarity under which the pictures look alike. */
export interface Place {
  homography: Homography;
  /** How far its correlation stands out, in standard deviations of all those at its scale. */
  score: number;
}

type Tier = (typeof SEARCH.tiers)[number];

/** Draws a field turned about its middle, which comes to lie on the cell (0, 0). Its edges turn with it. */
function drawTurned(
  grid: Grid,
  size: number,
  { width, height, real, imaginary }: EdgeField,
  turn: number,
): Grid {
  const [cos, sin, cos2, sin2] = [Math.cos(turn), Math.sin(turn), Math.cos(2 * turn), Math.sin(2 * turn)];
  const radius = Math.ceil(Math.hypot(width, height) / 2);
  for (let y = -radius; y <= radius; y++)
    for (let x = -radius; x <= radius; x++) {
      const u = cos * x + sin * y + (width - 1) / 2;
      const v = cos * y - sin * x + (height - 1) / 2;
      if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) continue;
      const a = bilinearIn(real, width, u, v);
      const b = bilinearIn(imaginary, width, u, v);
      const at = 2 * ((y & (size - 1)) * size + (x & (size - 1)));
      grid[at] = cos2 * a - sin2 * b;
      grid[at + 1] = sin2 * a + cos2 * b;
    }
  return grid;
}

/** The picture's spectrum at each turn, for one tier. */
class Templates {
  readonly correlator: Correlator;
  readonly turned: { turn: number; spectrum: Grid }[];

  constructor(
    picture: Pyramid,
    readonly tier: Tier,
    turns?: readonly number[],
  ) {
    const correlator = (this.correlator = new Correlator(tier.size));
    const step = picture.longSide / tier.cells;
    const [left, top, right, bottom] = picture.box;
    const [width, height] = [right - left, bottom - top].map((side) => Math.ceil(side / step));
    const toPicture = similarity({ from: [width / 2, height / 2], to: boxCenter(picture.box) }, step);
    const field = edgeField(picture, toPicture, { width, height }, step, SEARCH.pooling);
    const count = 4 * Math.round((SEARCH.turnsPerCell * tier.cells) / 4);
    this.turned = (turns ?? Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count)).map(
      (turn) => ({
        turn,
        spectrum: correlator.transform(drawTurned(correlator.grid(), tier.size, field, turn)),
      }),
    );
  }
}

/** The highest cell within reach of the middle, in the real (0) or imaginary (1) part, and the mean of their squares. */
function peakOf(
  grid: Grid,
  size: number,
  part: number,
  reach: number,
): { cell: Point; height: number; power: number } {
  const [first, last] = [Math.max(0, size / 2 - reach), Math.min(size - 1, size / 2 + reach)];
  let [best, height, power] = [0, -Infinity, 0];
  for (let y = first; y <= last; y++)
    for (let cell = y * size + first; cell <= y * size + last; cell++) {
      const value = grid[2 * cell + part];
      power += value * value;
      if (value > height) {
        height = value;
        best = cell;
      }
    }
  return {
    cell: [(best % size) + 0.5, Math.floor(best / size) + 0.5],
    height,
    power: power / (last - first + 1) ** 2,
  };
}

/** The best place at each turn, for one scale. */
function placesAt(
  picture: Pyramid,
  reference: Pyramid,
  templates: Templates,
  range: SearchRange,
  scale: number,
): Place[] {
  const { correlator, turned, tier } = templates;
  const { size } = tier;
  const step = (scale * picture.longSide) / tier.cells;
  const toReference = similarity({ from: [size / 2, size / 2], to: range.center }, step);
  const { real, imaginary } = edgeField(
    reference,
    toReference,
    { width: size, height: size },
    step,
    SEARCH.pooling,
  );
  const window = correlator.grid();
  for (let i = 0; i < real.length; i++) {
    window[2 * i] = real[i];
    window[2 * i + 1] = imaginary[i];
  }
  correlator.transform(window);
  const peaks = [];
  for (let i = 0; i < turned.length; i += 2) {
    const two = turned.slice(i, i + 2);
    const surfaces = correlator.correlate([two[0].spectrum, window], [two.at(-1)!.spectrum, window]);
    peaks.push(
      ...two.map(({ turn }, part) => ({
        turn,
        ...peakOf(surfaces, size, part, Math.ceil(range.reach / step)),
      })),
    );
  }
  const meanPower = peaks.reduce((total, { power }) => total + power / peaks.length, 0);
  return peaks.map(({ turn, cell, height, power }) => ({
    homography: similarity({ from: boxCenter(picture.box), to: project(toReference, cell) }, scale, turn),
    score: height / Math.sqrt((power + meanPower) / 2) || 0,
  }));
}

/** The finest tier whose window holds the range, or all of the reference, with the picture at this size on it. */
function tierFor(side: number, reference: Pyramid, { center, reach }: SearchRange): Tier {
  const [left, top, right, bottom] = reference.box;
  const farthest = Math.max(center[0] - left, right - center[0], center[1] - top, bottom - center[1]);
  const needed = Math.min(2 * reach + side, 2 * Math.max(farthest, reach) + side / 2);
  return SEARCH.tiers.find(({ cells, size }) => (size * side) / cells >= needed) ?? SEARCH.tiers.at(-1)!;
}

/** How far apart two mappings lay the corners of a picture, on average, as a share of its size there. */
export function separation(picture: Pyramid, a: Homography, b: Homography): number {
  const [these, those] = [a, b].map((mapping) =>
    rectangle(...picture.box).map((corner) => project(mapping, corner)),
  );
  const total = these.reduce((sum, corner, i) => sum + distance(corner, those[i]), 0);
  return total / 4 / distance(these[0], these[2]);
}

/** Correlates small copies of two pictures at every scale and turn. Returns the best places, unsorted. */
export async function search(
  picture: Pyramid,
  reference: Pyramid,
  range: SearchRange,
  pace: Pace,
): Promise<Place[]> {
  const [least, most] = range.scales;
  const places: Place[] = [];
  let templates: Templates | undefined;
  for (let scale = most; scale >= least;) {
    await pace(Math.log(most / scale) / Math.log(most / least) || 0);
    const tier = tierFor(scale * picture.longSide, reference, range);
    if (templates?.tier !== tier) templates = new Templates(picture, tier, range.turns);
    places.push(...placesAt(picture, reference, templates, range, scale));
    scale /= 1 + (range.turns ? SEARCH.fineScaleStep : SEARCH.scaleStep) / tier.cells;
  }
  return places;
}
