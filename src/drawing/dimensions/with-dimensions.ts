import { newId } from '../../project/edits.js';
import { rectangle } from '../../geometry/box.js';
import { LIMITS } from '../../project/limits.js';
import type { Sheet, SheetDistance } from '../../project/types.js';
import { Axis } from '../../geometry/axis.js';
import { distance } from '../../geometry/point.js';
import { REFERENCES } from './tuning.js';
import type { Dimension, View } from './types.js';

/** The longest dimensions, from both directions in turn.  */
function chosen(dimensions: readonly Dimension[], maxCount: number): Dimension[] {
  if (!dimensions.length) return [];
  const sorted = dimensions.toSorted((a, b) => distance(b.from, b.to) - distance(a.from, a.to));
  const axis = Axis.through(sorted[0].from, sorted[0].to);
  const isAlong = ({ from, to }: Dimension): boolean =>
    axis.sineTo(Axis.through(from, to).direction) < Math.SQRT1_2;
  return [sorted.filter(isAlong), sorted.filter((one) => !isAlong(one))]
    .flatMap((some) => some.map((dimension, rank) => ({ dimension, rank })))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, maxCount)
    .map(({ dimension }) => dimension);
}

/** The sheet with a view's dimensions as known distances. */
export function withDimensions(sheet: Sheet, { dimensions, unit, pixelAccuracy }: View): Sheet {
  const room = Math.min(REFERENCES.maxCount, LIMITS.references - sheet.distances.length);
  const [agreeing, others] = [true, false].map((agrees) => dimensions.filter((one) => one.agrees === agrees));
  const dissent = chosen(others, Math.floor(REFERENCES.dissent * Math.min(room, agreeing.length)));
  const added = [...chosen(agreeing, room - dissent.length), ...dissent].map(
    ({ text, from, to, meters, step }): SheetDistance => ({
      id: newId(),
      from,
      to,
      meters,
      accuracy: step / Math.sqrt(12),
      pixelAccuracy,
      unit,
      printed: text,
      enabled: true,
    }),
  );
  // A dimension that was entered twice would narrow the margin without adding evidence.
  const isNew = ({ from, to }: SheetDistance): boolean =>
    !sheet.distances.some((old) => distance(old.from, from) + distance(old.to, to) < pixelAccuracy);
  return { ...sheet, distances: [...sheet.distances, ...added.filter(isNew)] };
}

/**
 * The sheet with the dimensions of all its views. Each view after the first becomes a detail, which is calibrated
 * by the distances inside it.
 */
export function withViews(sheet: Sheet, views: readonly View[], nameOf: (view: View) => string): Sheet {
  const details = views
    .slice(1)
    .filter(({ region }) => !sheet.details.some(({ outline }) => `${outline}` === `${rectangle(...region)}`))
    .map((view) => ({ id: newId(), name: nameOf(view), outline: rectangle(...view.region) }));
  return views.reduce(withDimensions, { ...sheet, details: [...sheet.details, ...details] });
}
