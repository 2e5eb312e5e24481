import type { Size } from '../geometry/box.js';
import { boardMessage } from '../messages/en/boards.js';
import { dot, invert, multiply, solveAll, zeros } from '../geometry/linear.js';
import { clamp, median } from '../geometry/numbers.js';
import type { Camera } from '../calibration/types.js';
import { CodedError } from '../coded-error.js';
import type { Point } from '../geometry/point.js';
import type { BoardCorner } from './grid.js';

// Zhang's method (2000): a focal length and poses from each view's homography, then one adjustment of all.

const MIN_VIEWS = 3;
/** fx, fy, cx, cy, k1, k2, p1, p2, k3; then for each view a rotation vector and a place. */
const SHARED = 9;
/** Priors that keep the higher terms small where the board never reached the picture's corners. */
const PRIOR_SIGMAS = [Infinity, Infinity, Infinity, Infinity, 1, 0.5, 0.01, 0.01, 0.2];
/** A camera is refused if one sigma of its focal length is this share of it, or more. */
const MAX_FOCAL_ERROR = 0.03;

export class BoardError extends CodedError<'no-board'> {}

const cross = (a: number[], b: number[]): number[] =>
  a.map((_, i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

function rotated(rotation: number[], point: number[]): number[] {
  const angle = Math.hypot(...rotation) || 1e-12;
  const once = cross(rotation, point);
  const twice = cross(rotation, once);
  return point.map(
    (part, i) => part + (Math.sin(angle) / angle) * once[i] + ((1 - Math.cos(angle)) / angle ** 2) * twice[i],
  );
}

/** The pixel of a corner of the board. `own` has the shared parameters, then those of one view. */
function project(own: number[], [column, row]: Point): Point {
  const [fx, fy, cx, cy, k1, k2, p1, p2, k3] = own;
  const [u, v, depth] = rotated(own.slice(SHARED, SHARED + 3), [column, row, 0]).map(
    (part, i) => part + own[SHARED + 3 + i],
  );
  const [x, y] = [u / depth, v / depth];
  const q = x * x + y * y;
  const radial = 1 + q * (k1 + q * (k2 + q * k3));
  return [
    cx + fx * (x * radial + 2 * p1 * x * y + p2 * (q + 2 * x * x)),
    cy + fy * (y * radial + p1 * (q + 2 * y * y) + 2 * p2 * x * y),
  ];
}

/** From the board to pixels about the image's middle, in units of its width: the matrix's three columns. */
function homography(view: readonly BoardCorner[], { width, height }: Size): number[][] | undefined {
  const equations = view.flatMap(({ cell: [i, k], seen }) => {
    const [x, y] = [(seen[0] - width / 2) / width, (seen[1] - height / 2) / width];
    return [
      [i, 0, -x * i, k, 0, -x * k, 1, 0, x],
      [0, i, -y * i, 0, k, -y * k, 0, 1, y],
    ];
  });
  const columns = equations[0].map((_, term) => equations.map((equation) => equation[term]));
  const unknowns = columns.slice(0, 8);
  const solved = solveAll(
    unknowns.map((one) => unknowns.map((other) => dot(one, other))),
    unknowns.map((one) => [dot(one, columns[8])]),
  );
  return solved && [0, 3, 6].map((start) => [...solved.map(([value]) => value), 1].slice(start, start + 3));
}

function poseOf(columns: number[][], focal: number): number[] {
  const [across, down, place] = columns.map(([x, y, z]) => [x / focal, y / focal, z]);
  const unit = (vector: number[]): number[] => vector.map((part) => part / Math.hypot(...vector));
  const [x, z] = [unit(across), unit(cross(across, down))];
  const y = cross(z, x);
  const axis = unit([y[2] - z[1] + 1e-12, z[0] - x[2], x[1] - y[0]]);
  const angle = Math.acos(clamp((x[0] + y[1] + z[2] - 1) / 2, -1, 1));
  return [
    ...axis.map((part) => part * angle),
    ...place.map((part) => part / Math.sqrt(Math.hypot(...across) * Math.hypot(...down))),
  ];
}

/** Numbers a view's corners so that its columns run about to the right and its rows down, and it needs no half turn. */
function upright(view: readonly BoardCorner[], image: Size): BoardCorner[] {
  const [across, down] = homography(view, image) ?? [
    [1, 0],
    [0, 1],
  ];
  const swap = Math.abs(across[0] * down[1]) < Math.abs(across[1] * down[0]);
  const signs = swap
    ? [Math.sign(down[0]), Math.sign(across[1])]
    : [Math.sign(across[0]), Math.sign(down[1])];
  return view.map(({ cell, seen }) => ({
    cell: [signs[0] * cell[Number(swap)], signs[1] * cell[Number(!swap)]],
    seen,
  }));
}

const ownOf = (all: number[], view: number): number[] => [
  ...all.slice(0, SHARED),
  ...all.slice(SHARED + 6 * view, SHARED + 6 * view + 6),
];
const missOf = (own: number[], { cell, seen }: BoardCorner): Point =>
  project(own, cell).map((part, axis) => seen[axis] - part) as Point;
const missesOf = (all: number[], views: readonly BoardCorner[][]): number[][] =>
  views.map((view, i) => view.map((corner) => Math.hypot(...missOf(ownOf(all, i), corner))));

/** Levenberg-Marquardt. `sigma` is that of a corner. Returns the parameters and the variance of fx. */
function adjust(
  start: number[],
  views: readonly BoardCorner[][],
  sigma: number,
): { all: number[]; variance: number } {
  const size = start.length;
  const everything = [...start.keys()];
  const costOf = (all: number[]): number =>
    missesOf(all, views)
      .flat()
      .reduce((cost, miss) => cost + (miss / sigma) ** 2, 0) +
    PRIOR_SIGMAS.reduce((cost, prior, i) => cost + (all[i] / prior) ** 2, 0);
  let [all, cost, damping, variance] = [start, costOf(start), 1e-4, Infinity];
  for (let round = 0; round < 60; round++) {
    const [normal, slope] = [zeros(size * size), zeros(size)];
    PRIOR_SIGMAS.forEach(
      (prior, i) => ([normal[i * size + i], slope[i]] = [prior ** -2, -all[i] / prior ** 2]),
    );
    views.forEach((view, index) => {
      const own = ownOf(all, index);
      const free = own.map((_, i) => (i < SHARED ? i : i + 6 * index));
      const nudged = own.map((value, i) => own.with(i, value + 1e-6));
      for (const corner of view) {
        const [miss, others] = [missOf(own, corner), nudged.map((one) => missOf(one, corner))];
        for (const axis of [0, 1]) {
          const gradient = others.map((other) => (miss[axis] - other[axis]) / 1e-6 / sigma);
          free.forEach((row, i) => {
            slope[row] += (gradient[i] * miss[axis]) / sigma;
            for (let k = 0; k <= i; k++) normal[row * size + free[k]] += gradient[i] * gradient[k];
          });
        }
      }
    });
    const before = cost;
    for (; damping < 1e6 && cost === before; damping *= 10) {
      const inverse = invert(
        normal.map((value, i) => (i % (size + 1) ? value : value * (1 + damping))),
        size,
        everything,
      );
      const next = inverse && multiply(inverse.matrix, slope).map((step, i) => all[i] + step);
      const nextCost = next ? costOf(next) : Infinity;
      if (nextCost < cost) [all, cost, damping] = [next!, nextCost, damping / 100];
    }
    if (before - cost > 1e-3) continue;
    variance = invert(normal, size, everything)?.matrix[0] ?? Infinity;
    break;
  }
  return { all, variance };
}

export interface BoardCalibration {
  camera: Camera;
  /** By how many pixels it misses the corners, as a root mean square. */
  miss: number;
}

/** Takes each photo's corners, which may be none. The size of the squares does not matter. */
export function calibrateCamera(boards: readonly (readonly BoardCorner[])[], image: Size): BoardCalibration {
  const found = boards.filter(({ length }) => length);
  if (found.length < MIN_VIEWS) {
    const message = boardMessage('board.tooFew', {
      found: found.length,
      count: boards.length,
      needed: MIN_VIEWS,
    });
    throw new BoardError('no-board', message);
  }
  const { width, height } = image;
  const numbered = found.map((view) => upright(view, image)).filter((view) => homography(view, image));
  const homographies = numbered.map((view) => homography(view, image)!);
  // A board's two sides are at right angles and equally long, and each says something of one over f squared.
  const equations = homographies.flatMap(([[a, b, c], [d, e, f]]) => [
    [a * d + b * e, -c * f],
    [a * a + b * b - d * d - e * e, f * f - c * c],
  ]);
  const [left, right] = [0, 1].map((side) => equations.map((equation) => equation[side]));
  const focal = clamp(Math.sqrt(dot(left, left) / dot(left, right)) || 1, 0.2, 5);
  const start = [
    focal * width,
    focal * width,
    width / 2,
    height / 2,
    0,
    0,
    0,
    0,
    0,
    ...homographies.flatMap((columns) => poseOf(columns, focal)),
  ];

  const rough = adjust(start, numbered, 0.5).all;
  const roughMisses = missesOf(rough, numbered);
  const typical = Math.max(0.05, median(roughMisses.flat()));
  const views = numbered.map((view, i) => view.filter((_, k) => roughMisses[i][k] < 5 * typical));
  const { all, variance } = adjust(rough, views, typical);
  const misses = missesOf(all, views).flat();
  const [fx, fy, cx, cy, ...distortion] = all.slice(0, SHARED);
  // A board is never quite flat, so the truth is further off than the corners' scatter says.
  const accuracy = Math.hypot(0.003, (2 * Math.sqrt(variance)) / fx);
  if (!(accuracy < MAX_FOCAL_ERROR && fx > 0 && typical < width / 300)) {
    throw new BoardError('no-board', boardMessage('board.undetermined'));
  }
  return {
    camera: { fx, fy, cx, cy, distortion, width, height, accuracy },
    miss: Math.sqrt(dot(misses, misses) / misses.length),
  };
}
