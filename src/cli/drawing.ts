import { CodedError } from '../coded-error.js';
import { patchAt } from '../drawing/color/patch.js';
import { readScale } from '../drawing/dimensions/read-scale.js';
import { areaOfRoom, pixelSizeAt } from '../drawing/found-area.js';
import { blankUnitOf, withProvedScale } from '../drawing/proved-scale.js';
import { RoomFinder } from '../drawing/rooms/finder.js';
import { loadModelFiles } from '../drawing/rooms/model-files.js';
import { bestSnap, surroundingsIn } from '../drawing/snap/snap.js';
import { describeProof, describeUnmatched } from '../editor/drawing/describe-proof.js';
import { I18n } from '../i18n/i18n.js';
import type { Point } from '../geometry/point.js';
import { cached } from '../cached.js';
import { scaleOfRoom, withRoomScale } from '../project/known-room.js';
import { USUAL_SIGMA } from '../project/points.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, Sheet } from '../project/types.js';
import { parseRoomSize } from '../units/parse-room-size.js';
import { numbersIn } from './flags.js';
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

const finderOf = cached((drawing: SheetDrawing) => new RoomFinder(drawing.page, loadModelFiles));

/** `--known-room`: the sheet with the scale that follows from the size of a room. */
export async function scaleByRoom(
  sheet: Sheet,
  drawing: SheetDrawing,
  value: string,
  notes: string[],
): Promise<Sheet> {
  const [, place = value, text = ''] = /^\s*([-+\d.]+\s*[,\s]\s*[-+\d.]+)[,\s=]+(\S.*)$/.exec(value) ?? [];
  const form = '"x,y SIZE", where SIZE is like 3.10x4.40m or 14.20m2';
  const point = numbersIn('known-room', place, form, (count) => count === 2 && !!text) as Point;
  const size = parseRoomSize(text, { unit: 'm' });
  const { room } = (await finderOf(drawing).roomOfSize({ point, size })) ?? {};
  const scale = room && !room.doubt && scaleOfRoom(areaOfRoom(room, { id: '', name: '', color: '' }), size);
  if (!scale) {
    const cause = room
      ? `The outline of the room at ${point} is in doubt.`
      : `No room of that size was found at ${point}.`;
    throw new CodedError('unproved-scale', `${cause} Name another room, or give --distance.`);
  }
  if (scale.check?.agrees === false)
    notes.push(
      `The scales of the known room's two sides differ by ${(100 * scale.check.difference).toFixed(1)} %.`,
    );
  return withRoomScale(sheet, scale);
}

/** `--room` and `--patch`: a seed becomes the area around its one point, and stays as it is where there is none. */
export async function areaAround(
  seed: Measurement,
  sheet: Sheet,
  drawing: SheetDrawing,
  flag: 'room' | 'patch',
): Promise<Measurement> {
  const [point] = seed.points;
  const metersPerPixel = pixelSizeAt(surveyOf(sheet), point);
  if (!metersPerPixel) return seed;
  const found =
    flag === 'patch' || drawing.image.kind === 'photo'
      ? patchAt({ drawing: drawing.vectors?.drawing, bitmap: await drawing.pixels() }, point)
      : await finderOf(drawing).roomAt({ point, metersPerPixel });
  return found ? areaOfRoom(found.readings[found.best], seed) : seed;
}
