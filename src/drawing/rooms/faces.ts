import { Axis } from '../../geometry/axis.js';
import { boundsOf, padBox, type Box } from '../../geometry/box.js';
import { clamp, mean, sum } from '../../geometry/numbers.js';
import { scaled, type Point } from '../../geometry/point.js';
import { endsOf } from '../segments.js';
import { PIXELS, VECTORS } from '../snap/tuning.js';
import type { Grid } from './grid.js';
import { pointsAlong, type Side } from './outline.js';
import type { WallMap } from './wall-map.js';

// Moves a side from where the model has the wall's face to where the drawing has it. Lengths are in cells.

/** One sigma of the model's face. The drawing's is looked for within `REACH` of it. */
const MODEL_SIGMA = 1.2;
const REACH = 3 * MODEL_SIGMA;
/** A face is drawn along at least this share of its side. Doors and windows take the rest. */
const MIN_COVER = 0.25;
/** Lines that are nearer to each other are one. */
const SAME_LINE = 0.1;
/**
 * A dark band below the first width is a stroke, whose middle is the face. Above the second it is the wall itself.
 * In between it may be a bold or blurred stroke or a thin wall, and the model decides.
 */
const STROKE = { surely: 2, atMost: 4 };
/** One sigma of the model's face where it has the right wall, and of an edge besides its pixels' size. */
const FINE_SIGMA = { model: 0.6, edge: 0.25 };
/** Of the brightness across a side: the spacing of its samples, and the most points along the side for each. */
const PROFILE = { step: 0.25, points: 32 };
/** The least change of brightness over a cell that is an edge. JPEG's ringing stays below. */
const MIN_CONTRAST = 0.03;

export interface Face extends Side {
  /** One sigma of its position. */
  sigma: number;
}

const likelihoodOf = (offset: number): number => Math.exp(-((offset / MODEL_SIGMA) ** 2) / 2);

/** The face on the likeliest of some lines. Its sigma takes in how likely the others are. */
function onLines(side: Side, lines: readonly Point[][], sigma: number): Face | undefined {
  const { axis, length } = side;
  const parallel = lines.flatMap((ends) => {
    const [[from, first], [to, last]] = ends.map((end) => axis.toLocal(end)).sort((a, b) => a[0] - b[0]);
    const cover = (clamp(to, 0, length) - clamp(from, 0, length)) / length;
    const slope = (last - first) / (to - from);
    const offset = first + slope * (length / 2 - from);
    const isNear = Math.abs(offset) < REACH && (Math.abs(slope) * length) / 2 < REACH;
    return cover > 0 && isNear ? [{ offset, slope, cover }] : [];
  });
  const candidates = parallel.map((line) => {
    const same = parallel.filter(({ offset }) => Math.abs(offset - line.offset) < SAME_LINE);
    const total = sum(same.map(({ cover }) => cover));
    const score = total < MIN_COVER ? 0 : Math.min(1, total) * likelihoodOf(line.offset);
    // Only a line that is about as likely is a rival, such as that of the plaster. Furniture near a wall is none.
    return { ...line, score, weight: (score ** 4 * line.cover) / total };
  });
  const best = candidates.sort((a, b) => b.score - a.score || b.cover - a.cover).at(0);
  if (!best?.score) return undefined;
  const variance =
    sum(candidates.map(({ offset, weight }) => weight * (offset - best.offset) ** 2)) /
    sum(candidates.map(({ weight }) => weight));
  const [from, to] = [0, length].map((along) =>
    axis.toPicture(along, best.offset + best.slope * (along - length / 2)),
  );
  return { axis: Axis.through(from, to), length, sigma: Math.sqrt(sigma ** 2 + variance) };
}

function drawnLinesNear({ axis, length }: Side, { page: { vectors }, scale }: WallMap): Point[][] {
  if (!vectors) return [];
  const { drawing, index } = vectors;
  const [left, top, right, bottom] = padBox(boundsOf([axis.origin, axis.toPicture(length)]), REACH);
  return index
    .search([left / scale, top / scale, right / scale, bottom / scale])
    .map((segment) => endsOf(drawing, segment).map((end) => scaled(end, scale)));
}

/** The offset of the likeliest edge in the pixels along a side, or of the middle of the stroke that has this edge. */
function edgeOffsetOf(side: Side, luma: Grid, detail: number): number | undefined {
  const { step, points } = PROFILE;
  const half = Math.ceil((REACH + STROKE.atMost) / step);
  const profile = Array.from({ length: 2 * half + 1 }, (_, i) =>
    mean(
      pointsAlong(side, points, (i - half) * step).map((point) =>
        luma.at(point[0] * detail, point[1] * detail),
      ),
    ),
  );
  const slopes = profile.map((_, i) => (profile[i + 1] - profile[i - 1]) / (2 * step));
  const edges = slopes.flatMap((slope, i) => {
    const [before, peak, after] = [slopes[i - 1], slope, slopes[i + 1]].map((one) => one * Math.sign(slope));
    const isEdge = peak >= MIN_CONTRAST && peak > before && peak >= after;
    return isEdge
      ? [{ slope, offset: step * (i - half + (before - after) / (before - 2 * peak + after) / 2) }]
      : [];
  });
  const faces = edges.flatMap(({ slope, offset }, i) => {
    // A stroke gets darker at one edge, and about as much lighter again at the next.
    const other = edges[slope < 0 ? i + 1 : i - 1];
    const width = other && -other.slope / slope > 0.5 ? Math.abs(other.offset - offset) : Infinity;
    const middle = width < STROKE.atMost ? [(offset + other.offset) / 2] : [];
    return (width < STROKE.surely ? middle : [...middle, offset]).map((at) => ({
      offset: at,
      score: Math.abs(slope) * likelihoodOf(at),
    }));
  });
  return faces.filter(({ offset }) => Math.abs(offset) < REACH).sort((a, b) => b.score - a.score)[0]?.offset;
}

/** Each side on a line of the drawing, or else on an edge in the pixels. */
export function facesOf(sides: readonly Side[], map: WallMap): Face[] {
  const { scale, detail, page } = map;
  const ends = sides.flatMap(({ axis, length }) => [axis.origin, axis.toPicture(length)]);
  const luma = map.read('luma', padBox(boundsOf(ends), REACH + STROKE.atMost + 2).map(Math.round) as Box);
  return sides.map((side) => {
    const sigma = VECTORS.sigma * scale;
    const drawn = onLines(side, drawnLinesNear(side, map), sigma);
    if (drawn) return drawn;
    const offset = edgeOffsetOf(side, luma, detail);
    const pixelSigma = (PIXELS.sigma * scale) / page.resolution;
    // The coarser the pixels, the less their edge counts against the model's face.
    const weight = 1 / (1 + (Math.hypot(FINE_SIGMA.edge, pixelSigma) / FINE_SIGMA.model) ** 2);
    return {
      axis: new Axis(side.axis.toPicture(0, weight * (offset ?? 0)), side.axis.direction),
      length: side.length,
      // An edge may be that of the plaster or a skirting, so it only halves the model's error.
      sigma: Math.hypot(pixelSigma, offset === undefined ? MODEL_SIGMA : MODEL_SIGMA / 2),
    };
  });
}
