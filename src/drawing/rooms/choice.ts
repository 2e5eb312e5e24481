import { hullOf } from '../../geometry/polygon.js';
import { middleOf, sidesOf, signedArea, sine, sum } from './geometry.js';
import { isWellInside, type Reading, type Side } from './readings.js';
import { CHOICE } from './tuning.js';
import type { RoomDoubt } from './types.js';

export interface Verdict {
  reading: Reading;
  /** Lower is likelier. */
  cost: number;
  doubt?: RoomDoubt;
}

const roomLabels = ({ labels }: Reading): number => labels.filter(({ isCertain }) => isCertain).length;
const total = (sides: Side[], key: 'length' | 'partition' | 'unlikely'): number =>
  sum(sides.map((side) => side[key]));

/** One printed area can be meant for a room with several names, but several cannot. */
export function printedAreaOf({ labels }: Reading): number | undefined {
  const areas = labels.flatMap(({ area }) => area ?? []);
  return areas.length === 1 ? areas[0] : undefined;
}

function misfitOf(reading: Reading): number | undefined {
  const printed = printedAreaOf(reading);
  return printed && Math.abs(reading.area / printed - 1);
}

/** The sides of a smaller reading that run through a larger one. */
const cutBy = (smaller: Reading, larger: Reading): Side[] =>
  smaller.area < larger.area * CHOICE.split
    ? smaller.sides.filter((side) => isWellInside(larger, middleOf(side)))
    : [];

/** How surely a smaller reading shows that a larger one is several rooms: 0 not at all, and 1 fully. */
function division(smaller: Reading, larger: Reading): number {
  const cut = cutBy(smaller, larger);
  const length = total(cut, 'length');
  if (length < CHOICE.shortestPartition || total(cut, 'partition') < CHOICE.partitionShare * length) return 0;
  if (smaller.doors.some((door) => isWellInside(larger, door))) return 1;
  const weight = sum(cut.map((side) => side.weight * side.length)) / length;
  if (weight < CHOICE.partitionWeight * larger.weight) return 0;
  return smaller.doors.length && larger.doors.length > smaller.doors.length ? 1 : CHOICE.partitionAlone;
}

const dividedness = (reading: Reading, all: Reading[]): number =>
  Math.max(...all.map((other) => division(other, reading)));

/** The share of its convex hull that it fills. Most rooms fill nearly all. */
const solidity = ({ area, shape }: Reading): number => area / Math.abs(signedArea(hullOf(shape.outline)));

/** Whether small corners take much of it. They may be ducts, but also appliances. */
function isNotched({ sides, area }: Reading): boolean {
  const notches = sides.map((side, i) => {
    const before = sides.at(i - 1)!;
    const isNotch = sine(before, side) < 0 && Math.max(before.length, side.length) < CHOICE.notch;
    return isNotch ? before.length * side.length : 0;
  });
  return !sides.every(({ isSolid }) => isSolid) && sum(notches) > CHOICE.notchShare * area;
}

const hasLightSide = ({ sides, heaviest }: Reading): boolean =>
  sides.some(({ weight, length }) => weight && length > CHOICE.notch && weight < CHOICE.lightSide * heaviest);

function costOf(reading: Reading, all: Reading[]): number {
  const { costs } = CHOICE;
  const { sides, openLength } = reading;
  const [labels, misfit] = [roomLabels(reading), misfitOf(reading) ?? Infinity];
  const heaviest = Math.max(...all.map(({ weight }) => weight));
  return (
    costs.lighter * (reading.weight ? Math.log2(heaviest / reading.weight) : 0) +
    costs.rank * reading.rank +
    costs.openMeter * Math.min(openLength, CHOICE.longestOpen) +
    (costs.weakShare * (openLength + total(sides, 'unlikely') / 2)) / total(sides, 'length') +
    costs.vertex * sides.length +
    costs.concave * (1 - solidity(reading)) +
    (labels > 1 ? costs.severalLabels * Math.log2(labels) : 0) +
    (!labels && all.some((other) => roomLabels(other) === 1) ? costs.noLabel : 0) +
    (reading.hasEntrance ? 0 : costs.noEntrance) +
    costs.divided * dividedness(reading, all) +
    costs.nearPrinted * Math.max(0, 1 - (misfit / CHOICE.printedRange) ** 2) +
    (misfit <= CHOICE.printedTolerance ? costs.fitsPrinted : 0)
  );
}

const differ = (a: Reading, b: Reading, by: number): boolean => Math.abs(a.area / b.area - 1) > by;

/** Whether its own outline, or the way that it differs from the other readings, speaks against it. */
function isSuspect(reading: Reading, all: Reading[]): boolean {
  const { sides, rank } = reading;
  const isCutByOther = (larger: Reading): boolean => {
    const cut = larger.rank < rank ? cutBy(reading, larger) : [];
    return total(cut, 'length') - total(cut, 'partition') > CHOICE.longestUnexplained;
  };
  return (
    sides.length > CHOICE.mostVertices ||
    total(sides, 'length') >
      CHOICE.mostPerimeter * sum(sidesOf(hullOf(reading.shape.outline)).map(({ length }) => length)) ||
    all.some(({ allDoors }) => allDoors.some((door) => isWellInside(reading, door))) ||
    solidity(reading) < CHOICE.leastSolidity ||
    isNotched(reading) ||
    (!reading.doors.length && (hasLightSide(reading) || sides.length > CHOICE.plainVertices)) ||
    total(sides, 'unlikely') > CHOICE.unlikelyShare * total(sides, 'length') ||
    (!reading.hasEntrance && rank > 0) ||
    dividedness(reading, all) > 0 ||
    all.some(isCutByOther)
  );
}

function doubtOf({ reading, cost }: Verdict, all: Verdict[]): RoomDoubt | undefined {
  const misfit = misfitOf(reading);
  if (roomLabels(reading) > 1) return 'several-labels';
  if (misfit !== undefined && misfit > CHOICE.printedTolerance) return 'differs-from-printed';
  if (misfit !== undefined) return reading.rank && isNotched(reading) ? 'ambiguous' : undefined;
  if (reading.openLength > CHOICE.openLength) return 'open-side';
  const hasRival = all.some(
    (other) => other.cost < cost + CHOICE.lead && differ(other.reading, reading, CHOICE.rival),
  );
  return hasRival ||
    isSuspect(
      reading,
      all.map((other) => other.reading),
    )
    ? 'ambiguous'
    : undefined;
}

/** The distinct readings, the likeliest first. */
export function judge(readings: Reading[]): Verdict[] {
  const costed = readings
    .map((reading) => ({ reading, cost: costOf(reading, readings) }))
    .sort((a, b) => a.cost - b.cost);
  return costed
    .filter(({ reading }, i) =>
      costed.slice(0, i).every((other) => differ(other.reading, reading, CHOICE.same)),
    )
    .map((verdict) => ({ ...verdict, doubt: doubtOf(verdict, costed) }));
}
