// Edges are compared, and not brightness, so that another tint, a shadow or a fainter print is no change.

import { clamp } from '../geometry/numbers.js';
import type { Pace } from '../pacer.js';
import type { Gray } from '../raster/gray.js';
import { CHANGES } from './tuning.js';

/** Cells along the rim that have no slope. */
const RIM = 2;

export interface ChangedEdges {
  /** The indices of the cells that have an edge in only one of the pictures. */
  cells: number[];
  /** How many cells have an edge in either. */
  edgeCount: number;
}

/** The slopes across and down, in grey levels over two cells, after a blur that evens out how lines were rendered. */
async function slopesOf({ width, height, values }: Gray, pace: Pace): Promise<Int16Array[]> {
  const [across, down] = [0, 1].map(() => new Int16Array(values.length));
  const blurred = new Float32Array(values.length);
  const inRow = (at: number): number => values[at - 1] + 2 * values[at] + values[at + 1];
  for (let y = 1; y < height - 1; y++) {
    await pace();
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++)
      blurred[at] = (inRow(at - width) + 2 * inRow(at) + inRow(at + width)) / 16;
  }
  for (let y = RIM; y < height - RIM; y++) {
    await pace();
    for (let at = y * width + RIM; at < (y + 1) * width - RIM; at++) {
      across[at] = blurred[at + 1] - blurred[at - 1];
      down[at] = blurred[at + width] - blurred[at - width];
    }
  }
  return [across, down];
}

function contrastOf([across, down]: readonly Int16Array[]): number {
  let squares = 0;
  for (let at = 0; at < across.length; at++) squares += across[at] ** 2 + down[at] ** 2;
  return Math.sqrt(squares);
}

/** Whether the other picture lacks anything like this slope near a cell. The sign counts, so a wall's faces differ. */
function isUnmatched(slope: number, other: Int16Array, at: number, width: number, slack: number): boolean {
  const needed = (Math.abs(slope) - CHANGES.leastEdge) / CHANGES.fading;
  const sign = Math.sign(slope);
  if (needed <= 0) return false;
  for (let row = at - slack * width; row <= at + slack * width; row += width)
    for (let near = row - slack; near <= row + slack; near++) if (sign * other[near] >= needed) return false;
  return true;
}

/** The marked cells without those of small patches. It clears the marks. */
function withoutSpecks(marks: Uint8Array, width: number): number[] {
  const kept: number[] = [];
  for (let start = marks.indexOf(1); start >= 0; start = marks.indexOf(1, start)) {
    const patch = [start];
    let [left, right, bottom] = [width, 0, start];
    marks[start] = 0;
    for (const at of patch) {
      [left, right, bottom] = [Math.min(left, at % width), Math.max(right, at % width), Math.max(bottom, at)];
      for (let row = at - width; row <= at + width; row += width)
        for (let near = row - 1; near <= row + 1; near++) {
          if (marks[near]) patch.push(near);
          marks[near] = 0;
        }
    }
    const span = 1 + Math.max(right - left, Math.floor(bottom / width) - Math.floor(start / width));
    if (span >= CHANGES.leastSpan) for (const at of patch) kept.push(at);
  }
  return kept;
}

/**
 * Compares two pictures of one size that lie on each other.
 * @param slack Cells by which an edge may have moved.
 */
export async function changedEdges(
  old: Gray,
  revised: Gray,
  slack: number,
  pace: Pace,
): Promise<ChangedEdges> {
  const { width, height } = revised;
  const [before, after] = [await slopesOf(old, pace), await slopesOf(revised, pace)];
  const gain = clamp(contrastOf(after) / contrastOf(before) || 1, 1 / CHANGES.mostGain, CHANGES.mostGain);
  // The stronger picture is weakened, since the other way would raise the weaker one's noise.
  for (const slopes of gain < 1 ? before : after)
    for (let at = 0; at < slopes.length; at++) slopes[at] *= Math.min(gain, 1 / gain);
  const marks = new Uint8Array(width * height);
  const rim = RIM + slack;
  let edgeCount = 0;
  for (let y = rim; y < height - rim; y++) {
    await pace();
    for (let at = y * width + rim; at < (y + 1) * width - rim; at++) {
      let isEdge = false;
      for (let axis = 0; axis < 2; axis++) {
        const was = before[axis][at];
        const is = after[axis][at];
        if (Math.max(Math.abs(was), Math.abs(is)) <= CHANGES.leastEdge) continue;
        isEdge = true;
        if (
          isUnmatched(was, after[axis], at, width, slack) ||
          isUnmatched(is, before[axis], at, width, slack)
        )
          marks[at] = 1;
      }
      if (isEdge) edgeCount++;
    }
  }
  return { cells: withoutSpecks(marks, width), edgeCount };
}
