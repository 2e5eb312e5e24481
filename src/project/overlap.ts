import { cached } from '../cached.js';
import { tryCalibration } from '../calibration/errors.js';
import { sum } from '../geometry/numbers.js';
import { CLICK } from '../calibration/tuning.js';
import type { Measured } from '../calibration/types.js';
import { boxesMeet, footprintOf, relationOf, type Footprint } from '../measure/footprint.js';
import { SHAPE_KINDS } from '../measure/shape.js';
import type { Surface } from '../measure/surface.js';
import { addSummands, type Summand } from '../measure/total.js';
import { uncoveredPart } from '../measure/uncovered.js';
import type { Survey } from './survey.js';
import type { Overlap } from './caveats.js';
import type { Pace } from '../pacer.js';
import { recordOf, type MeasurementRecord } from './record.js';
import type { Detail, Measurement } from './types.js';

// This brings polygon clipping with it, so the element imports it only on first use.

/** Vertices that may be clipped for one total. Turf takes about a second for 10,000. */
const MAX_CLIPPED = 30_000;
/** What a circle's polygon or a plane may change of an area that is cut, as a share of it. Judged. */
const CUT_ERROR = 1e-4;

interface Patch {
  shape: Measurement;
  surface: Surface;
  summand: Summand;
  footprint: Footprint;
  /** Only patches on the same ground can be compared. A detail may show any place. */
  ground: Detail | 'picture' | 'earth';
  /** In metres: how far it may lie from where the map has it. */
  offset: number;
}

function patchOf(survey: Survey, shape: Measurement): Patch | undefined {
  const { surface } = survey.read(shape);
  if (!surface) return undefined;
  const { space, points, accuracies = [] } = shape;
  const common = { shape, surface, summand: recordOf(survey, shape).summand! };
  const stated = accuracies.length ? sum(accuracies) / accuracies.length : undefined;
  if (space === 'world')
    return { ...common, footprint: footprintOf(shape, surface, stated ?? 0), ground: 'earth', offset: 0 };
  const detail = survey.detailAt(points[0]);
  const calibration = survey.attempt(detail).calibration ?? survey.calibration!;
  const pixelSize = sum(points.map(calibration.metersPerPixel)) / points.length;
  const isPlaced = !detail && survey.knowsNorth(shape, surface);
  return {
    ...common,
    footprint: footprintOf(shape, surface, (stated ?? CLICK.usual) * pixelSize),
    ground: detail ?? (isPlaced ? 'earth' : 'picture'),
    offset: isPlaced ? (tryCalibration(() => calibration.positionMargin(points[0])) ?? 0) : 0,
  };
}

const patchesOf = cached((survey: Survey) => cached((shape: Measurement) => patchOf(survey, shape)));
const relationsOf = cached((small: Patch) =>
  cached((large: Patch) => relationOf(small.footprint, large.footprint)),
);

const areNear = (one: Patch, other: Patch): boolean =>
  one.ground === other.ground && boxesMeet(one.footprint, other.footprint);

/** The patches come largest first, here and below. Their boxes are swept along the axis where they spread most. */
function overlappingOf(patches: readonly Patch[]): Set<Patch> {
  const [sweep] = [0, 1, 2]
    .map((axis) =>
      patches
        .map((patch, rank) => ({
          patch,
          rank,
          low: patch.footprint.box[axis][0],
          high: patch.footprint.box[axis][1],
        }))
        .sort((a, b) => a.low - b.low),
    )
    .sort((a, b) => b.at(-1)!.low - b[0].low - (a.at(-1)!.low - a[0].low));
  const found = new Set<Patch>();
  sweep.forEach((one, index) => {
    for (let i = index + 1; i < sweep.length && sweep[i].low <= one.high; i++) {
      const small = (one.rank > sweep[i].rank ? one : sweep[i]).patch;
      const large = (one.rank > sweep[i].rank ? sweep[i] : one).patch;
      if ((found.has(small) && found.has(large)) || !areNear(small, large)) continue;
      if (relationsOf(small)(large) !== 'apart') found.add(small).add(large);
    }
  });
  return found;
}

/** Remembers one result for each key, for as long as the list holds the same items. */
function cachedByItems<Key extends object, Item, Value>(
  make: (key: Key, items: readonly Item[]) => Value,
): (key: Key, items: readonly Item[]) => Value {
  const cache = new WeakMap<Key, { items: readonly Item[]; value: Value }>();
  return (key, items) => {
    const last = cache.get(key);
    if (last?.items.length === items.length && last.items.every((item, i) => item === items[i]))
      return last.value;
    const value = make(key, items);
    cache.set(key, { items, value });
    return value;
  };
}

const partOf = cachedByItems(({ summand, surface, footprint }: Patch, covers: readonly Patch[]) =>
  uncoveredPart(
    summand,
    surface,
    footprint,
    covers.map((cover) => cover.footprint),
  ),
);

/** The area by which a patch may slide under or out of those in the other space, as the picture is misplaced. */
function slipOf(patch: Patch, covers: readonly Patch[]): number {
  const offsets = covers
    .filter(({ shape }) => shape.space !== patch.shape.space)
    .map(({ offset }) => offset + patch.offset);
  return Math.min(patch.summand.value, Math.max(0, ...offsets) * patch.footprint.span);
}

/** Each patch adds what the larger ones have left uncovered. */
function coveredBy(patches: readonly Patch[], overlapping: ReadonlySet<Patch>): Measured | undefined {
  const parts = patches.filter((patch) => !overlapping.has(patch)).map(({ summand }) => summand);
  const shown: Patch[] = [];
  const cuts: { patch: Patch; covers: Patch[] }[] = [];
  let [vertices, doubt] = [0, 0];
  for (const patch of patches.filter((one) => overlapping.has(one))) {
    const covers = shown.filter((large) => areNear(patch, large) && relationsOf(patch)(large) !== 'apart');
    doubt += slipOf(patch, covers);
    if (covers.some((large) => relationsOf(patch)(large) === 'inside')) continue;
    shown.push(patch);
    if (!covers.length) {
      parts.push(patch.summand);
      continue;
    }
    vertices += sum(
      [patch, ...covers].flatMap(({ footprint }) => footprint.rings.map(({ length }) => length)),
    );
    if (vertices > MAX_CLIPPED) return undefined;
    cuts.push({ patch, covers });
  }
  for (const { patch, covers } of cuts) {
    const part = partOf(patch, covers);
    if (!part) return undefined;
    parts.push(part);
    doubt += CUT_ERROR * patch.summand.value;
  }
  const { value, margin } = addSummands(parts);
  return { value, margin: Math.hypot(margin, doubt) };
}

/** Keyed by the first patch, which belongs to one survey. */
const overlapAmong = cachedByItems((_: Patch, given: readonly Patch[]): Overlap | undefined => {
  const patches = given.toSorted((a, b) => b.footprint.area - a.footprint.area);
  const overlapping = overlappingOf(patches);
  if (!overlapping.size) return undefined;
  return {
    shapes: given.filter((patch) => overlapping.has(patch)).map(({ shape }) => shape),
    covered: coveredBy(patches, overlapping),
    hasUncompared: patches.some(({ ground }) => ground !== patches[0].ground),
  };
});

/** How the areas and circles among some measurements overlap. Nothing where they do not, or only by slivers. */
export function overlapOf(survey: Survey, shapes: readonly Measurement[]): Overlap | undefined {
  const areas = shapes.filter(({ type }) => SHAPE_KINDS[type].dimension === 'area');
  const patches = areas.length > 1 ? areas.map(patchesOf(survey)).filter((patch) => !!patch) : [];
  return patches.length > 1 ? overlapAmong(patches[0], patches) : undefined;
}

export async function findOverlap(
  records: readonly MeasurementRecord[],
  pace: Pace,
): Promise<Overlap | undefined> {
  await pace();
  return records.length
    ? overlapOf(
        records[0].survey,
        records.map(({ shape }) => shape),
      )
    : undefined;
}
