import type { Survey } from '../project/survey.js';
import type { Measurement, Sheet } from '../project/types.js';
import type { Emit } from './events.js';
import { report, type MeasurementInfo } from './reports.js';

export function emitShape(
  emit: Emit,
  type: 'measure-start' | 'measure-update' | 'measure-end',
  survey: Survey,
  shape: Measurement,
): void {
  let info: MeasurementInfo | undefined;
  // Worked out only if someone looks, as a drag sends many.
  emit(type, {
    get measurement() {
      return (info ??= report(survey, shape));
    },
  });
}

/** Tells the page of each measurement that an edit of a sheet has changed or removed. */
export function emitEdits(emit: Emit, before: Sheet, after: Sheet, survey: Survey): void {
  const notIn = ({ measurements }: Sheet, other: Sheet): Measurement[] =>
    measurements.filter((shape, i) => shape !== other.measurements[i]);
  const gone = new Map(notIn(before, after).map((shape) => [shape.id, shape]));
  for (const shape of notIn(after, before)) {
    if (gone.has(shape.id) && gone.get(shape.id) !== shape) emitShape(emit, 'measure-update', survey, shape);
    gone.delete(shape.id);
  }
  for (const id of gone.keys()) emit('measure-remove', { id });
}
