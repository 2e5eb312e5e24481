import { boxOf, coveredLength, offsetAt, spanOn, type BoxIndex } from './geometry.js';
import type { Ink, Line } from './ink.js';
import { areParallel, haveSamePen } from './lines.js';
import { OPENINGS } from './tuning.js';
import { isLong, type Strip, type Wall } from './walls.js';

/** How many lines run along a gap, within the thickness of its wall. */
export function linesAlong(gap: Strip, from: Wall, to: Wall, lines: BoxIndex<Line>, ink: Ink): number {
  const reach = gap.thickness / 2 + OPENINGS.sill;
  // A grid or section line often follows a wall, but takes no notice of where it ends.
  const runsPast = (line: Line): boolean => {
    const [start, end] = spanOn(gap, line);
    return Math.min(-start, end - gap.length) > OPENINGS.overrun;
  };
  const near = lines
    .search(boxOf(gap, reach + 2 * OPENINGS.tile))
    .filter((line) => line.weight > 0 && !line.isDashed && areParallel(gap, line));
  const offsetOf = (line: Line): number => offsetAt(gap, line, gap.length / 2);
  const beside = near.filter(
    (line) =>
      Math.abs(offsetOf(line)) >= reach &&
      coveredLength([0, gap.length], [spanOn(gap, line)]) > gap.length / 3,
  );
  // Tiles and boards go on for two rows at both sides, which a sill does not.
  const isFloor = (line: Line): boolean =>
    [1, -1].every((side) =>
      [0, 1].every((row) =>
        beside.some(
          (other) =>
            Math.floor((side * offsetOf(other) - reach) / OPENINGS.tile) === row &&
            haveSamePen(line, other, ink.weightRatio),
        ),
      ),
    );
  const found = near
    .filter((line) => Math.abs(offsetOf(line)) < reach && !isFloor(line))
    .filter(
      (line) => !isLong(from) || [from, to].some(({ faces }) => faces.includes(line)) || !runsPast(line),
    );
  const shares = Array.from({ length: OPENINGS.samples }, (_, i) => (i + 0.5) / OPENINGS.samples);
  const counts = shares.map((share) => {
    const t = share * gap.length;
    const offsets = found
      .filter((line) => coveredLength([t - OPENINGS.joint, t + OPENINGS.joint], [spanOn(gap, line)]) > 0)
      .map((line) => offsetAt(gap, line, t))
      .sort((a, b) => a - b);
    return offsets.filter((offset, i) => !i || offset - offsets[i - 1] > OPENINGS.distinctLines).length;
  });
  const count = counts.sort((a, b) => a - b)[1];
  const isUnbroken = found.some(
    (line) => coveredLength([0, gap.length], [spanOn(gap, line)]) > OPENINGS.sillShare * gap.length,
  );
  return count > 1 || isUnbroken ? count : 0;
}

/** Whether a gap lies against a wall, whose face would then pass for the line of a window. */
export function runsBesideWall(gap: Strip, walls: BoxIndex<Wall>): boolean {
  const beside = walls.search(boxOf(gap, gap.thickness / 2 + OPENINGS.sill)).filter((wall) => {
    const offset = Math.abs(offsetAt(gap, wall, gap.length / 2));
    return areParallel(gap, wall) && Math.abs(offset - (gap.thickness + wall.thickness) / 2) < OPENINGS.sill;
  });
  return (
    coveredLength(
      [0, gap.length],
      beside.map((wall) => spanOn(gap, wall)),
    ) >
    gap.length / 2
  );
}
