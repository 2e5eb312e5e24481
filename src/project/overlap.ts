import Flatbush from 'flatbush';
import { cached } from '../cached.js';
import { tryCalibration } from '../calibration/errors.js';
import { CLICK } from '../calibration/tuning.js';
import type { Measured } from '../calibration/types.js';
import type { Box } from '../geometry/box.js';
import { mean, sum } from '../geometry/numbers.js';
import { footprintOf, footprintsOverlap, sharedExtent, type Footprint } from '../measure/footprint.js';
import { addCorrelated, addSummands, negated, type Summand } from '../measure/total.js';
import { Remainder } from '../measure/uncovered.js';
import { mapPaced, type Pace } from '../pacer.js';
import type { Overlap } from './caveats.js';
import { isSameList } from './plain-data.js';
import type { MeasurementRecord } from './record.js';
import type { Detail } from './types.js';

// Each area adds what the larger ones have left uncovered. Every step clips just two outlines, so that it is short, and
// an area is cut again only when its neighbours have changed. The element imports this on first use.

/** Vertices that may be clipped for one total: some ten seconds of work. */
const MAX_CLIPPED = 5e6;
/** What a circle's polygon or a plane may change of an area that is cut, as a share of it. Judged. */
const CUT_ERROR = 1e-4;

/** An area or a circle, ready to be compared. */
interface Patch {
  record: MeasurementRecord;
  footprint: Footprint;
  /** Only patches on the same ground can be compared. A detail may show any place. */
  ground: Detail | 'picture' | 'earth';
  /** In metres: how far it may lie from where the map has it. */
  positionMargin: number;
}

/** What a patch adds to the ground that its larger neighbours cover. */
interface Contribution {
  covers: readonly Patch[];
  /** Absent where they hide all of it. */
  part?: Summand;
  /** In square metres: the error that comparing and cutting add. */
  error: number;
  clippedVertices: number;
}

const patchOf = cached((record: MeasurementRecord): Patch => {
  const { survey, shape } = record;
  const { space, points, accuracies = [] } = shape;
  const surface = record.surface!;
  const sigma = accuracies.length ? mean(accuracies) : undefined;
  if (space === 'world')
    return { record, footprint: footprintOf(shape, surface, sigma ?? 0), ground: 'earth', positionMargin: 0 };
  const detail = survey.detailAt(points[0]);
  const calibration = survey.attempt(detail).calibration ?? survey.calibration!;
  const pixelSize = mean(points.map(calibration.metersPerPixel));
  const isPlaced = !detail && survey.knowsNorth(shape, surface);
  return {
    record,
    footprint: footprintOf(shape, surface, (sigma ?? CLICK.usual) * pixelSize),
    ground: detail ?? (isPlaced ? 'earth' : 'picture'),
    positionMargin: isPlaced ? (tryCalibration(() => calibration.positionMargin(points[0])) ?? 0) : 0,
  };
});

const overlapsLarger = cached((small: Patch) =>
  cached((large: Patch) => footprintsOverlap(small.footprint, large.footprint)),
);

const patchesOverlap = (one: Patch, other: Patch): boolean =>
  one.footprint.area > other.footprint.area ? overlapsLarger(other)(one) : overlapsLarger(one)(other);

const areNear = (one: Patch, other: Patch): boolean =>
  one !== other && one.ground === other.ground && sharedExtent(one.footprint, other.footprint) >= 0;

/** Gives, in no order, at least all the patches that are near one. */
type Candidates = (patch: Patch) => Patch[];

function indexPatches(patches: readonly Patch[]): Candidates {
  const spreadAlong = (axis: number): number => {
    const starts = patches.map(({ footprint }) => footprint.box[axis][0]);
    return Math.max(...starts) - Math.min(...starts);
  };
  // The index has two axes, so it takes those of the three that part the patches best.
  const [x, y] = [0, 1, 2].sort((a, b) => spreadAlong(b) - spreadAlong(a));
  const boxOf = ({ footprint: { box } }: Patch): Box => [box[x][0], box[y][0], box[x][1], box[y][1]];
  const index = new Flatbush(patches.length);
  for (const patch of patches) index.add(...boxOf(patch));
  index.finish();
  return (patch) => index.search(...boxOf(patch)).map((i) => patches[i]);
}

async function overlappingOf(
  patches: readonly Patch[],
  candidatesFor: Candidates,
  pace: Pace,
): Promise<Set<Patch>> {
  const found = new Set<Patch>();
  for (const patch of patches) {
    await pace();
    for (const other of found.has(patch) ? [] : candidatesFor(patch)) {
      await pace();
      if (!areNear(patch, other) || !patchesOverlap(patch, other)) continue;
      found.add(patch).add(other);
      break;
    }
  }
  return found;
}

/** The area by which a patch may slide under or out of those in the other space, as the picture is misplaced. */
function slipOf({ record, footprint, positionMargin }: Patch, covers: readonly Patch[]): number {
  const shifts = covers
    .filter((cover) => cover.record.shape.space !== record.shape.space)
    .map((cover) => cover.positionMargin + positionMargin);
  return Math.min(record.figure!.value, Math.max(0, ...shifts) * footprint.span);
}

/** Nothing where the outlines cannot be clipped. */
async function cut(patch: Patch, covers: readonly Patch[], pace: Pace): Promise<Contribution | undefined> {
  const cutting: Patch[] = [];
  let remainder = new Remainder(patch.footprint);
  let clippedVertices = 0;
  for (const cover of covers) {
    await pace();
    if (remainder.isEmpty) break;
    clippedVertices += remainder.vertexCount + sum(cover.footprint.rings.map(({ length }) => length));
    const rest = remainder.without(cover.footprint);
    if (rest === remainder || !patchesOverlap(patch, cover)) continue;
    if (!rest) return undefined;
    remainder = rest;
    cutting.push(cover);
  }
  await pace();
  const whole = patch.record.summand!;
  await pace();
  const common = { covers, clippedVertices, error: slipOf(patch, cutting) };
  if (!cutting.length) return { ...common, part: whole };
  if (remainder.isEmpty) return common;
  const part = remainder.partOf(whole, patch.record.surface!);
  return { ...common, part, error: common.error + CUT_ERROR * whole.value };
}

/** A patch's latest two, since it is in the total of its group and in that of the sheet. */
const contributionsOf = cached((_: Patch): Contribution[] => []);

async function contributionOf(
  patch: Patch,
  covers: readonly Patch[],
  pace: Pace,
): Promise<Contribution | undefined> {
  const latest = contributionsOf(patch);
  const known = latest.find((one) => isSameList(one.covers, covers));
  const contribution = known ?? (await cut(patch, covers, pace));
  if (!contribution) return undefined;
  latest.splice(0, 2, contribution, ...latest.filter((one) => one !== contribution).slice(0, 1));
  return contribution;
}

/** Nothing where it would take too long, or cannot be worked out. */
async function groundCovered(
  patches: readonly Patch[],
  overlapping: ReadonlySet<Patch>,
  candidatesFor: Candidates,
  pace: Pace,
): Promise<Measured | undefined> {
  const parts: Summand[] = [];
  /** The rank of each patch so far that is not wholly hidden. Only those can cover anything more. */
  const visible = new Map<Patch, number>();
  let [clippedVertices, error] = [0, 0];
  for (const patch of patches.toSorted((a, b) => b.footprint.area - a.footprint.area)) {
    await pace();
    // Those that may hide most of it come first, which leaves little to clip for the others.
    const covers = (overlapping.has(patch) ? candidatesFor(patch) : [])
      .filter((other) => visible.has(other) && areNear(patch, other))
      .map((other) => ({ other, extent: sharedExtent(patch.footprint, other.footprint) }))
      .sort((a, b) => b.extent - a.extent || visible.get(a.other)! - visible.get(b.other)!)
      .map(({ other }) => other);
    const contribution = await contributionOf(patch, covers, pace);
    if (!contribution) return undefined;
    clippedVertices += contribution.clippedVertices;
    if (clippedVertices > MAX_CLIPPED) return undefined;
    error += contribution.error;
    if (contribution.part) parts.push(contribution.part);
    if (contribution.part && overlapping.has(patch)) visible.set(patch, visible.size);
  }
  const { value, margin } = addSummands(parts);
  return { value, margin: Math.hypot(margin, error) };
}

/** The patches that overlap others, and a way to work out the ground that all of them cover. */
async function compare(
  patches: readonly Patch[],
  pace: Pace,
): Promise<{ overlapping: Set<Patch>; covered(): Promise<Measured | undefined> }> {
  const candidatesFor = patches.length ? indexPatches(patches) : (): Patch[] => [];
  const overlapping = await overlappingOf(patches, candidatesFor, pace);
  return { overlapping, covered: () => groundCovered(patches, overlapping, candidatesFor, pace) };
}

/**
 * How the areas and circles among some measurements of one sheet overlap. Nothing where they do not, or only by slivers.
 * A deduction is meant to lie in an area, so it is compared only with other deductions. `pace` is given no shares.
 */
export async function findOverlap(
  records: readonly MeasurementRecord[],
  pace: Pace,
): Promise<Overlap | undefined> {
  const areas = records.filter(({ dimension, figure, sign }) => dimension === 'area' && figure && sign);
  if (areas.length < 2) return undefined;
  const patches = await mapPaced(areas, () => pace(), patchOf);
  const added = await compare(
    patches.filter(({ record }) => record.sign > 0),
    pace,
  );
  const deducted = await compare(
    patches.filter(({ record }) => record.sign < 0),
    pace,
  );
  const overlapping = patches.filter(
    (patch) => added.overlapping.has(patch) || deducted.overlapping.has(patch),
  );
  if (!overlapping.length) return undefined;
  const [gross, less] = [await added.covered(), await deducted.covered()];
  return {
    shapes: overlapping.map(({ record }) => record.shape),
    covered: gross && less && addCorrelated([gross, negated(less)]),
    hasUncompared: patches.some(({ ground }) => ground !== patches[0].ground),
  };
}
