import type { Point } from '../../geometry/point.js';
import { axisOf, pointAt, sum, type Axis } from './geometry.js';
import { marksIn, type Mark } from './profile.js';
import type { Tones } from './tones.js';
import { RASTERS } from './tuning.js';

/** In pixels. */
export interface Trace extends Axis {
  weight: number;
}

/** The marks of one line in successive profiles. */
interface Track {
  columns: number[];
  rows: number[];
  weights: number[];
  /** Running means, which the next mark is compared with. */
  row: number;
  weight: number;
}

const BINS = 90;

/** The angles along which a tile has straight edges, from a histogram of its gradients. */
function anglesIn({ values, width, height }: Tones, left: number, top: number): number[] {
  const votes = new Float64Array(BINS);
  const moments = new Float64Array(BINS);
  for (let y = Math.max(1, top); y < Math.min(height - 1, top + RASTERS.tile); y++)
    for (let x = Math.max(1, left); x < Math.min(width - 1, left + RASTERS.tile); x++) {
      const at = y * width + x;
      const [falling, rising] = [
        values[at + width + 1] - values[at - width - 1],
        values[at - width + 1] - values[at + width - 1],
      ];
      // Scharr's kernel, which is nearly the same in all directions.
      const dx = 10 * (values[at + 1] - values[at - 1]) + 3 * (falling + rising);
      const dy = 10 * (values[at + width] - values[at - width]) + 3 * (falling - rising);
      if (dx * dx + dy * dy < (16 * 255 * RASTERS.contrast) ** 2) continue;
      const position = (Math.atan2(dx, -dy) / Math.PI + 1) * BINS;
      const bin = Math.round(position);
      votes[bin % BINS]++;
      moments[bin % BINS] += position - bin;
    }
  const at = (array: Float64Array, bin: number): number => array[(bin + BINS) % BINS];
  const around = (array: Float64Array, bin: number): number =>
    at(array, bin - 1) + at(array, bin) + at(array, bin + 1);
  const smooth = votes.map((_, bin) => around(votes, bin));
  const floor = RASTERS.leastVotes + RASTERS.peakRatio * smooth.toSorted()[BINS / 2];
  return [...smooth.keys()]
    .filter(
      (bin) =>
        smooth[bin] > floor &&
        [1, 2, 3].every((by) => smooth[bin] > at(smooth, bin - by) && smooth[bin] >= at(smooth, bin + by)),
    )
    .sort((a, b) => smooth[b] - smooth[a])
    .slice(0, RASTERS.mostAngles)
    .map(
      (bin) =>
        ((bin + (around(moments, bin) + at(votes, bin + 1) - at(votes, bin - 1)) / smooth[bin]) * Math.PI) /
        BINS,
    );
}

/** Profiles across a frame, each the least darkness of a few along it. That erases whatever crosses the frame. */
function* profilesAcross(tones: Tones, frame: Axis): Generator<Float32Array> {
  const [dx, dy] = frame.direction;
  const recent = Array.from({ length: RASTERS.erosion }, () => new Float32Array(frame.length));
  const reach = RASTERS.erosion >> 1;
  for (let column = -reach; column < frame.length + reach; column++) {
    const [x, y] = pointAt(frame, column);
    const profile = recent[(column + reach) % recent.length];
    for (let row = 0; row < frame.length; row++) profile[row] = tones.at(x - row * dy, y + row * dx);
    if (column < reach) continue;
    const least = profile.slice();
    for (const other of recent)
      for (let row = 0; row < least.length; row++) if (other[row] < least[row]) least[row] = other[row];
    yield least;
  }
}

const continues = (track: Track, { at, weight }: Mark): boolean =>
  Math.abs(track.row - at) < RASTERS.wander &&
  Math.max(weight, track.weight) <= RASTERS.weightRatio * Math.min(weight, track.weight);

function tracksIn(tones: Tones, frame: Axis, widestStroke: number): Track[] {
  const tracks: Track[] = [];
  let [open, column]: [Track[], number] = [[], 0];
  for (const profile of profilesAcross(tones, frame)) {
    open = open.filter(({ columns }) => column - columns[columns.length - 1] <= RASTERS.longestBreak);
    for (const mark of marksIn(profile, widestStroke)) {
      let track = open.find((one) => continues(one, mark));
      if (!track) {
        track = { columns: [], rows: [], weights: [], row: mark.at, weight: mark.weight };
        open.push(track);
        tracks.push(track);
      }
      const count = Math.min(track.columns.push(column), RASTERS.memory);
      track.rows.push(mark.at);
      track.weights.push(mark.weight);
      track.row += (mark.at - track.row) / count;
      track.weight += (mark.weight - track.weight) / count;
    }
    column++;
  }
  return tracks.filter(({ columns }) => columns.length >= RASTERS.leastMarks);
}

/** The line of least squares through a track, with the ends that erosion took. */
function traceOf({ columns, rows, weights }: Track, frame: Axis): Trace {
  const [column, row] = [sum(columns) / columns.length, sum(rows) / rows.length];
  const spread = sum(columns.map((value) => (value - column) ** 2));
  // A short track keeps to the frame's direction, which is better known than its own.
  const slope =
    sum(columns.map((value, i) => (value - column) * (rows[i] - row))) / (spread + RASTERS.slopePrior);
  const at = (t: number): Point => pointAt(frame, t, row + slope * (t - column));
  const reach = RASTERS.erosion >> 1;
  return {
    ...axisOf(at(columns[0] - reach), at(columns.at(-1)! + reach)),
    weight: weights.toSorted((a, b) => a - b)[weights.length >> 1],
  };
}

/** The straight strokes and edges of a picture, in pieces no longer than a tile. */
export function traceLines(tones: Tones, widestStroke: number): Trace[] {
  const traces: Trace[] = [];
  for (let top = 0; top < tones.height; top += RASTERS.tile)
    for (let left = 0; left < tones.width; left += RASTERS.tile)
      for (const rough of anglesIn(tones, left, top)) {
        // Square to the page, samples fall on pixels and nothing is blurred.
        const square = (Math.round(rough / (Math.PI / 2)) * Math.PI) / 2;
        const angle = Math.abs(rough - square) < RASTERS.square ? square : rough;
        const direction: Point = [Math.cos(angle), Math.sin(angle)];
        const half =
          Math.round((RASTERS.tile / 2) * (Math.abs(direction[0]) + Math.abs(direction[1]))) +
          RASTERS.overlap;
        const centre: Axis = {
          origin: [left + RASTERS.tile / 2, top + RASTERS.tile / 2],
          direction,
          length: 0,
        };
        const frame = { origin: pointAt(centre, -half, -half), direction, length: 2 * half };
        const isClear = ({ row }: Track): boolean =>
          row > widestStroke && row < frame.length - 1 - widestStroke;
        for (const track of tracksIn(tones, frame, widestStroke).filter(isClear))
          traces.push(traceOf(track, frame));
      }
  return traces;
}
