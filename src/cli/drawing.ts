import { CodedError } from '../coded-error.js';
import { AreaFinder } from '../drawing/areas.js';
import { readScale } from '../drawing/dimensions/read-scale.js';
import { areaOfRoom, pixelSizeAt } from '../drawing/found-area.js';
import { blankUnitOf, withProvedScale } from '../drawing/proved-scale.js';
import { bestSnap, surroundingsIn } from '../drawing/snap/snap.js';
import { describeProof, describeUnmatched } from '../editor/drawing/describe-proof.js';
import { I18n } from '../i18n/i18n.js';
import { USUAL_SIGMA } from '../project/points.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, Sheet } from '../project/types.js';
import type { SheetDrawing } from './sheet-drawing.js';

export { SheetDrawing } from './sheet-drawing.js';

/** `--scale auto`: the sheet with its dimensions as references, and what they show. */
export async function proveScale(
  sheet: Sheet,
  { vectors }: SheetDrawing,
): Promise<{ sheet: Sheet; notes: string[] }> {
  const reading = vectors && readScale(vectors.drawing, vectors.index);
  if (!reading?.views.length) {
    const notes = [...new Set(reading?.notes.map(({ text }) => text))].join(' and ');
    const cause = vectors
      ? 'No dimensions on the drawing prove a scale.'
      : 'The picture has no vectors to read a scale from.';
    const advice = notes
      ? `Its note says ${notes}, but sheets are often printed at another size. Give --distance, or --scale to trust the note.`
      : 'Give --distance.';
    throw new CodedError('unproved-scale', `${cause} ${advice}`);
  }
  const [proved, i18n] = [
    withProvedScale(sheet, reading, await blankUnitOf(sheet)),
    new I18n({ units: 'metric' }),
  ];
  const notes = [describeProof, describeUnmatched].flatMap(
    (describe) => describe(proved, reading, i18n) ?? [],
  );
  return { sheet: proved, notes };
}

/** `--snap`: a shape with its points on the drawing, where that is within reach. */
export async function snapped(
  shape: Measurement,
  drawing: SheetDrawing,
  distance: number,
): Promise<Measurement> {
  const [{ vectors }, bitmap] = [drawing, await drawing.pixelsFor(shape.points)];
  const reach = { point: distance, edge: distance };
  const snaps = shape.points.map((point) => bestSnap(surroundingsIn({ vectors, bitmap }, point, reach)));
  return {
    ...shape,
    points: shape.points.map((point, i) => snaps[i]?.point ?? point),
    accuracies: snaps.map((snap, i) => snap?.sigma ?? shape.accuracies?.[i] ?? USUAL_SIGMA.image),
  };
}

/** `--room`: each seed becomes the area around its one point, and stays as it is where there is none. */
export async function roomsAround(
  sheet: Sheet,
  drawing: SheetDrawing,
  seeds: readonly Measurement[],
): Promise<Measurement[]> {
  const finder = new AreaFinder(
    drawing.vectors,
    await drawing.pixelsFor(seeds.map(({ points }) => points[0])),
  );
  return seeds.map((seed) => {
    const [point] = seed.points;
    const metersPerPixel = pixelSizeAt(surveyOf(sheet), point);
    const found =
      metersPerPixel && finder.at({ point, metersPerPixel, isPhoto: drawing.image.kind === 'photo' });
    return found ? areaOfRoom(found.readings[found.best], seed) : seed;
  });
}
