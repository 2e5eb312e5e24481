import { isWellInside, type Reading } from './readings.js';
import { CHOICE } from './tuning.js';
import type { RoomDoubt } from './types.js';

export interface Verdict {
  reading: Reading;
  /** Lower is likelier. */
  cost: number;
  doubt?: RoomDoubt;
}

const roomLabels = ({ labels }: Reading): number => labels.filter(({ isCertain }) => isCertain).length;

export const printedAreaOf = (reading: Reading): number | undefined =>
  roomLabels(reading) === 1 ? reading.labels[0].area : undefined;

function misfitOf(reading: Reading): number | undefined {
  const printed = printedAreaOf(reading);
  return printed && Math.abs(reading.area / printed - 1);
}

/** A door within a reading means that it runs through a wall, which a smaller reading has found. */
const hasDoorWithin = (reading: Reading, all: Reading[]): boolean =>
  all.some(
    ({ area, doors }) =>
      area < reading.area * CHOICE.split && doors.some((door) => isWellInside(reading, door)),
  );

function costOf(reading: Reading, all: Reading[]): number {
  const { costs } = CHOICE;
  const [labels, misfit] = [roomLabels(reading), misfitOf(reading)];
  const heaviest = Math.max(...all.map(({ weight }) => weight));
  return (
    costs.lighter * Math.log2(heaviest / reading.weight || 1) +
    costs.rank * reading.rank +
    costs.openMeter * Math.min(reading.openLength, CHOICE.longestOpen) +
    (costs.openShare * reading.openLength) / (4 * Math.sqrt(reading.area)) +
    costs.vertex * reading.shape.outline.length +
    (labels > 1 ? costs.severalLabels * Math.log2(labels) : 0) +
    (!labels && all.some((other) => roomLabels(other) === 1) ? costs.noLabel : 0) +
    (hasDoorWithin(reading, all) ? costs.doorWithin : 0) +
    (misfit === undefined ? 0 : costs.fitsPrinted * Math.max(0, 1 - misfit / (2 * CHOICE.printedTolerance)))
  );
}

const differ = (a: Reading, b: Reading, by: number): boolean => Math.abs(a.area / b.area - 1) > by;

function doubtOf(reading: Reading, cost: number, all: Omit<Verdict, 'doubt'>[]): RoomDoubt | undefined {
  const misfit = misfitOf(reading);
  if (roomLabels(reading) > 1) return 'several-labels';
  if (misfit !== undefined) return misfit > CHOICE.printedTolerance ? 'differs-from-printed' : undefined;
  if (reading.openLength > CHOICE.openLength) return 'open-side';
  const hasRival = all.some(
    (other) => other.cost < cost + CHOICE.lead && differ(other.reading, reading, CHOICE.rival),
  );
  const isRagged = reading.shape.outline.length > CHOICE.mostVertices;
  return hasRival ||
    isRagged ||
    hasDoorWithin(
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
    .map(({ reading, cost }) => ({ reading, cost, doubt: doubtOf(reading, cost, costed) }));
}
