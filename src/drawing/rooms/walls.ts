import type { Point } from '../../geometry/point.js';
import {
  across,
  along,
  axisOf,
  boxAround,
  BoxIndex,
  boxOf,
  common,
  coveredLength,
  crossing,
  distanceTo,
  endOf,
  middleOf,
  offsetAt,
  pointAt,
  sine,
  sizeOf,
  spanOn,
  sum,
  uncovered,
  type Axis,
  type Span,
} from './geometry.js';
import type { Ink, Line } from './ink.js';
import { areParallel, haveSamePen } from './lines.js';
import { WALLS } from './tuning.js';

/** A rectangle about its centre line. */
export interface Strip extends Axis {
  thickness: number;
}

/** A stretch over which two faces run side by side as those of a wall do. It may yet be furniture. */
export interface Wall extends Strip {
  /** How strongly it is drawn, as the weight of a line. */
  weight: number;
  fill?: 'solid' | 'hatched';
  faces: Line[];
}

export function cornersOf(strip: Strip, margin = 0): Point[] {
  const [from, to, half] = [-margin, strip.length + margin, strip.thickness / 2 + margin];
  return [
    pointAt(strip, from, -half),
    pointAt(strip, to, -half),
    pointAt(strip, to, half),
    pointAt(strip, from, half),
  ];
}

export const indexOfStrips = <Item extends Strip>(strips: readonly Item[]): BoxIndex<Item> =>
  new BoxIndex(strips, (strip) => boxAround(cornersOf(strip)));

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The darkness of a strip's fill, where that is even and stands out from both sides. Otherwise zero. */
function solidTone(strip: Strip, strokeWidth: number, ink: Ink): number {
  const toneAt = (offset: number): number =>
    median([0.2, 0.5, 0.8].map((share) => ink.toneAt(pointAt(strip, share * strip.length, offset))));
  const middle = toneAt(0);
  if (middle < WALLS.solidTone) return 0;
  const tone = Math.min(middle, toneAt(strip.thickness / 4), toneAt(-strip.thickness / 4));
  const beside = (strip.thickness + strokeWidth) / 2 + 3 * ink.tolerance;
  return tone >= WALLS.solidTone && tone - Math.max(toneAt(beside), toneAt(-beside)) >= WALLS.contrast
    ? tone
    : 0;
}

function isHatched(strip: Strip, ink: Ink): boolean {
  if (strip.length < Math.max(WALLS.long, strip.thickness)) return false;
  const densityAt = (offset: number): number => {
    const length = Math.min(strip.length, WALLS.hatchProbe);
    const origin = pointAt(strip, (strip.length - length) / 2, offset);
    return ink.crossings({ origin, direction: strip.direction, length }).length / length;
  };
  const inside = densityAt(0);
  const beside = strip.thickness / 2 + WALLS.beside;
  return inside >= WALLS.hatchDensity && Math.min(densityAt(beside), densityAt(-beside)) < inside / 3;
}

/** The dark stretches of a strip. The edges of a solid wall may run on along a door that is painted over it. */
function darkParts(strip: Strip, ink: Ink): Strip[] {
  const count = Math.ceil(strip.length / WALLS.toneStep);
  const step = strip.length / count;
  const light = Array.from({ length: count }, (_, i): Span => [i * step, (i + 1) * step]).filter(
    ([from]) => ink.toneAt(pointAt(strip, from + step / 2)) < WALLS.solidTone,
  );
  return uncovered([0, strip.length], light).map((span) => ({
    ...strip,
    origin: pointAt(strip, span[0]),
    length: sizeOf(span),
  }));
}

/** The walls between a line and the nearest lines like it, on one side. */
function wallsBeside(line: Line, side: number, near: Line[], ink: Ink, used: Span[] = []): Wall[] {
  const partners = near
    .map((other) => {
      const span = common([0, line.length], spanOn(line, other));
      return { other, span, gap: side * offsetAt(line, other, (span[0] + span[1]) / 2) };
    })
    .filter(
      ({ span, gap }) => sizeOf(span) >= WALLS.shortest && gap >= WALLS.thinnest && gap <= WALLS.thickest,
    )
    .sort((a, b) => a.gap - b.gap);
  const taken = [...used];
  const walls: Wall[] = [];
  for (const { other, span, gap } of partners) {
    const isSamePen = line.weight > 0 && haveSamePen(line, other, ink.weightRatio);
    for (const part of uncovered(span, taken)) {
      if (sizeOf(part) < Math.max(WALLS.shortest, gap * WALLS.leastAspect)) continue;
      const [from, to] = part.map((t) => pointAt(line, t, offsetAt(line, other, t) / 2));
      const { origin, direction, length } = axisOf(from, to);
      const whole = { origin, direction, length, thickness: gap };
      const wallOf = (strip: Strip): Wall[] => {
        const tone = solidTone(strip, Math.max(line.width, other.width), ink);
        if (!tone && !isSamePen) return [];
        const weight = Math.max(Math.min(line.weight, other.weight), tone * WALLS.solidWeight);
        return [
          {
            ...strip,
            weight,
            fill: tone ? 'solid' : isHatched(strip, ink) ? 'hatched' : undefined,
            faces: [line, other],
          },
        ];
      };
      const found = (
        !line.weight && !other.weight && isLong(whole) ? darkParts(whole, ink) : [whole]
      ).flatMap(wallOf);
      walls.push(...found);
      if (found.length) taken.push(part);
    }
  }
  return walls;
}

/** A stroke can be so wide that it is a wall by itself. */
function wideStroke(line: Line): Wall[] {
  const { origin, direction, length, width, weight } = line;
  if (weight < WALLS.wideStroke) return [];
  return [
    { origin, direction, length, thickness: width, weight: WALLS.solidWeight, fill: 'solid', faces: [] },
  ];
}

function pairLines(lines: BoxIndex<Line>, ink: Ink): Wall[] {
  const order = new Map(lines.items.map((line, i) => [line, i]));
  return lines.items.flatMap((line) => {
    if (line.isDashed) return [];
    const near = lines
      .search(boxOf(line, Math.min(WALLS.thickest, line.length / WALLS.leastAspect)))
      .filter((other) => areParallel(line, other) && !other.isDashed);
    return [...wallsBeside(line, 1, near, ink), ...wallsBeside(line, -1, near, ink)]
      .filter(({ faces }) => order.get(line)! < order.get(faces[1])!)
      .concat(wideStroke(line));
  });
}

/** Pairs lines that are left over with looser limits on their pens, as pixels round a width either way. */
function pairLeftovers(lines: BoxIndex<Line>, walls: Wall[], ink: Ink): Wall[] {
  const byFace = wallsByFace(walls.filter(isLong));
  const usedOf = (line: Line): Span[] => byFace.get(line)?.map((wall) => spanOn(line, wall)) ?? [];
  const isLeft = (line: Line): boolean =>
    line.weight > 0 &&
    !line.isDashed &&
    line.length - coveredLength([0, line.length], usedOf(line)) > WALLS.long;
  const left = new BoxIndex(lines.items.filter(isLeft), (line) => boxOf(line));
  const lenient = { ...ink, weightRatio: WALLS.unequalPens };
  return left.items.flatMap((line) => {
    const near = left
      .search(boxOf(line, WALLS.thick))
      .filter((other) => areParallel(line, other) && other.weight > line.weight * ink.weightRatio);
    return [1, -1]
      .flatMap((side) => wallsBeside(line, side, near, lenient, usedOf(line)))
      .filter((wall) => isLong(wall) && wall.thickness < WALLS.thick)
      .filter((wall) => coveredLength(spanOn(wall.faces[1], wall), usedOf(wall.faces[1])) < wall.length / 2)
      .map((wall) => ({ ...wall, weight: Math.sqrt(line.weight * wall.faces[1].weight) }));
  });
}

/** Drops the pairs of hatch lines and the like that lie within a longer wall. */
function withoutInfill(walls: Wall[]): Wall[] {
  const index = indexOfStrips(walls.filter(isLong));
  return walls.filter((wall) => {
    const middle = middleOf(wall);
    return !index
      .search([...middle, ...middle])
      .some(
        (outer) =>
          outer.length > 2 * wall.length &&
          outer.weight >= wall.weight * WALLS.similarWeight &&
          Math.abs(across(outer, middle)) < outer.thickness / 2 &&
          cornersOf(wall).every(
            (corner) =>
              distanceTo(outer, corner) <
              outer.thickness / 2 + (areParallel(outer, wall) ? WALLS.touching : WALLS.overshoot),
          ),
      );
  });
}

function wallsByFace(walls: Wall[]): Map<Line, Wall[]> {
  const byFace = new Map<Line, Wall[]>();
  for (const wall of walls)
    for (const face of wall.faces) (byFace.get(face) ?? byFace.set(face, []).get(face)!).push(wall);
  return byFace;
}

const areOnOneSide = (face: Line, a: Wall, b: Wall): boolean =>
  across(face, middleOf(a)) * across(face, middleOf(b)) > 0;

/** Drops tiles, boards and stairs, which repeat, and the space between a wall and a line that runs near it. */
function withoutFloors(walls: Wall[]): Wall[] {
  const byFace = wallsByFace(walls);
  const beyond = (wall: Wall, face: Line): Wall[] =>
    byFace
      .get(face)!
      .filter(
        (other) =>
          !areOnOneSide(face, wall, other) &&
          sizeOf(common([0, wall.length], spanOn(wall, other))) > Math.min(wall.length, other.length) / 2,
      );
  const repeats = (wall: Wall, face: Line, width = 0): number => {
    const next = beyond(wall, face).find(
      ({ thickness }) => Math.abs(thickness / wall.thickness - 1) < WALLS.sameSpacing,
    );
    if (!next || width > WALLS.seriesWidth) return width;
    return repeats(next, next.faces[next.faces[0] === face ? 1 : 0], width + next.thickness);
  };
  const isSeries = (wall: Wall): boolean => {
    const others = sum(wall.faces.map((face) => repeats(wall, face)));
    return others > 0 && others + wall.thickness > WALLS.seriesWidth;
  };
  const pairedLength = (face: Line, like: Wall): number =>
    sum(
      byFace
        .get(face)!
        .filter((wall) => areOnOneSide(face, wall, like))
        .map(({ length }) => length),
    );
  const yieldsTo = (wall: Wall, other: Wall, face: Line): boolean =>
    (!wall.fill && wall.thickness > WALLS.thick && (!!other.fill || other.thickness < wall.thickness)) ||
    (!wall.fill && wall.thickness > WALLS.lining && wall.weight < other.weight * WALLS.similarWeight) ||
    pairedLength(face, wall) < WALLS.minorShare * pairedLength(face, other);
  const isBesideWall = (wall: Wall): boolean =>
    wall.faces.some((face) => {
      const stronger = beyond(wall, face)
        .filter((other) => other.thickness <= WALLS.thick || other.fill)
        .filter((other) => yieldsTo(wall, other, face));
      return (
        coveredLength(
          [0, wall.length],
          stronger.map((other) => spanOn(wall, other)),
        ) >
        wall.length / 2
      );
    });
  return walls.filter(
    (wall) => wall.fill === 'solid' || !((!wall.fill && isSeries(wall)) || isBesideWall(wall)),
  );
}

/** Drops what has a section, grid or dimension line as a face. Those run through walls, and a face stops at them. */
function withoutAnnotations(walls: Wall[]): Wall[] {
  const index = indexOfStrips(walls.filter(({ length }) => length >= WALLS.long));
  const runsThroughWalls = (line: Line, own: Wall[]): boolean => {
    const paired = coveredLength(
      [0, line.length],
      own.map((wall) => spanOn(line, wall)),
    );
    if (paired > WALLS.pairedShare * line.length) return false;
    return index.search(boxOf(line)).some((wall) => {
      if (Math.abs(sine(line, wall)) < 0.5 || wall.weight < line.weight * WALLS.similarWeight) return false;
      const t = crossing(line, wall);
      const [onWall, clear] = [along(wall, pointAt(line, t)), wall.thickness / 2 + WALLS.overshoot];
      return (
        t > clear &&
        t < line.length - clear &&
        onWall > WALLS.overshoot &&
        onWall < wall.length - WALLS.overshoot
      );
    });
  };
  const annotations = new Set(
    [...wallsByFace(walls)].filter(([line, own]) => runsThroughWalls(line, own)).map(([line]) => line),
  );
  return walls.filter(({ faces, fill }) => fill || !faces.some((face) => annotations.has(face)));
}

/** Whether an end of either lies at the other. */
export function touch(a: Strip, b: Strip): boolean {
  const reach = (a.thickness + b.thickness) / 2 + WALLS.touching;
  const endsAt = (one: Strip, other: Strip): boolean =>
    distanceTo(other, one.origin) < reach || distanceTo(other, endOf(one)) < reach;
  return endsAt(a, b) || endsAt(b, a);
}

export const isLong = ({ length, thickness }: Strip): boolean => length >= Math.max(WALLS.long, thickness);

/** Long lines that are no face of a wall, as walls of no thickness. A sketch may have no others. */
export function singleLines(lines: readonly Line[], walls: Wall[]): Wall[] {
  const byFace = wallsByFace(walls);
  return lines
    .filter((line) => line.weight && !line.isDashed && line.length >= WALLS.singleLine)
    .filter(
      (line) =>
        coveredLength([0, line.length], byFace.get(line)?.map((wall) => spanOn(line, wall)) ?? []) <
        WALLS.pairedShare * line.length,
    )
    .map((line) => ({
      origin: line.origin,
      direction: line.direction,
      length: line.length,
      thickness: WALLS.touching,
      weight: line.weight,
      faces: [line],
    }));
}

export function findWalls(lines: BoxIndex<Line>, ink: Ink): Wall[] {
  const pairs = pairLines(lines, ink);
  return withoutInfill(withoutAnnotations(withoutFloors([...pairs, ...pairLeftovers(lines, pairs, ink)])));
}
