import { dirname } from 'node:path';
import { MODEL_NAMES } from '../calibration/models/models.js';
import { converters } from '../crs/on-demand.js';
import { loneContext, type ReadOptions } from '../formats/read/context.js';
import { locate, noteDatum } from '../formats/read/positions.js';
import { readIntoNew } from '../formats/read/read.js';
import { decodeText } from '../formats/text.js';
import type { Point } from '../geometry/point.js';
import { isComplete, type OpeningKind, type Stated } from '../measure/shape.js';
import { checkEdit } from '../project/check-edit.js';
import { withTypedSizes } from '../project/typed-size.js';
import { colorAt } from '../project/naming.js';
import { changed, newId, withSheet } from '../project/edits.js';
import { isLoose, typedMargin } from '../project/loose-distances.js';
import { isDrawn } from '../project/paper.js';
import { withDpi, withStatedScale } from '../project/scan.js';
import { parseTypedLength, STEP_PER_SIGMA } from '../project/typed-length.js';
import type { Measurement, Project, Sheet, SheetDistance, SheetPin } from '../project/types.js';
import { unitsOfFirstScale } from '../project/units.js';
import { formatLength } from '../units/format.js';
import { parseLength } from '../units/parse-length.js';
import { withOpeningHeight } from '../project/openings.js';
import { readPitch } from '../units/parse-pitch.js';
import { isUnits, type Units } from '../units/units.js';
import { inPairs, numbersIn, oneOf, UsageError, type Flags, type Invocation } from './flags.js';
import { load } from './load.js';
import { photoFiles, withPhotoFlags } from './photo.js';

/** The files with the flags' references and shapes put on the chosen sheet. */
export interface Work {
  project: Project;
  sheet: Sheet;
  /** What the flags ask to measure. A point is a count of one. */
  asked: Measurement[];
  units: Units;
  notes: string[];
}

const SHAPES = {
  point: { type: 'count', form: 'x,y', fits: (count: number): boolean => count === 2 },
  line: {
    type: 'length',
    form: 'two or more points, as "x,y x,y"',
    fits: (count: number): boolean => count >= 4 && count % 2 === 0,
  },
  area: {
    type: 'area',
    form: 'three or more points, as "x,y x,y x,y"',
    fits: (count: number): boolean => count >= 6 && count % 2 === 0,
  },
  pairs: {
    type: 'pairs',
    form: '2 to 40 points',
    fits: (count: number): boolean => count >= 4 && count <= 80 && count % 2 === 0,
  },
  room: { type: 'area', form: 'x,y', fits: (count: number): boolean => count === 2 },
  patch: { type: 'area', form: 'x,y', fits: (count: number): boolean => count === 2 },
} as const;

export const crsText = async (value?: string): Promise<string | undefined> =>
  value && /\.(prj|wkt)$/i.test(value) ? decodeText((await load(value)).bytes) : value;

function distanceOf({ image }: Sheet, value: string, notes: string[], pixelAccuracy?: number): SheetDistance {
  const [, ends = value, length = ''] =
    /^\s*((?:[-+\d.]+\s*[,\s]\s*){3}[-+\d.]+)[,\s=]+(\S.*)$/.exec(value) ?? [];
  const [from, to] = inPairs(
    numbersIn('distance', ends, '"x,y x,y LENGTH"', (count) => count === 4 && !!length),
  );
  const { meters, accuracy, step, unit } = parseTypedLength(length, {
    unit: 'm',
    exact: !!image && isDrawn(image),
  });
  const distance = changed<SheetDistance>(
    { id: newId(), from, to, meters, enabled: true },
    { accuracy, pixelAccuracy, unit },
  );
  if (step && isLoose(distance)) {
    const margin = formatLength(Number(typedMargin(distance).toPrecision(2)), { units: unit });
    notes.push(
      `"${length}" is taken as rounded, so good to ± ${margin}. Give more digits, or add "exact" or "±2cm".`,
    );
  }
  return distance;
}

/** Gives the heights and `--pitch` to each line and area. Like a distance, they are exact on a vector drawing. */
function withHeightAndPitch({ image }: Sheet, shapes: Measurement[], flags: Flags): Measurement[] {
  const { height, pitch } = flags;
  if (height === undefined && (flags['door-height'] ?? flags['window-height']) !== undefined)
    throw new UsageError('--door-height and --window-height need a --height.');
  if (height === undefined && pitch === undefined) return shapes;
  const takesThem = ({ type }: Measurement): boolean => type === 'length' || type === 'area';
  if (!shapes.some(takesThem))
    throw new UsageError('--height and --pitch need a --line, an --area or a --room.');
  const exact = !!image && isDrawn(image);
  const heightIn = (flag: 'height' | `${OpeningKind}-height`): Stated | undefined => {
    const text = flags[flag];
    if (text === undefined) return undefined;
    const { meters, accuracy } = parseTypedLength(text, { unit: 'm', exact });
    if (meters <= 0) throw new UsageError(`--${flag} is "${text}". Give a length above zero.`);
    return changed<Stated>({ value: meters }, { accuracy });
  };
  const [door, glazing] = [heightIn('door-height'), heightIn('window-height')];
  const slope = pitch === undefined ? undefined : readPitch(pitch);
  const stated = {
    height: heightIn('height'),
    pitch:
      slope &&
      changed<Stated>(
        { value: slope.degrees },
        { accuracy: exact ? undefined : slope.step / STEP_PER_SIGMA },
      ),
  };
  return shapes.map((shape) =>
    takesThem(shape)
      ? withOpeningHeight(withOpeningHeight(changed(shape, stated), 'door', door), 'window', glazing)
      : shape,
  );
}

async function withPins(
  sheet: Sheet,
  flags: Flags,
  options: ReadOptions,
  notes: string[],
  pixelAccuracy?: number,
): Promise<Sheet> {
  const rows = (flags.pin ?? []).map((value) =>
    numbersIn('pin', value.replace(/[=:]/, ','), 'x,y,lng,lat', (count) => count === 4 || count === 5),
  );
  if (!rows.length) return sheet;
  const context = loneContext(options, ({ message }) => notes.push(message));
  const targets = rows.map((row): Point => [row[2], row[3]]);
  const locator = await locate(targets, undefined, context).catch((error: Error) => {
    throw Object.assign(error, { message: `--pin: ${error.message}` });
  });
  noteDatum(locator, context);
  const pins = rows.map(([x, y, , , accuracy], i) =>
    changed<SheetPin>(
      { id: newId(), pixel: [x, y], lngLat: locator.toLngLat(targets[i])!, enabled: true },
      { accuracy, pixelAccuracy },
    ),
  );
  return changed(sheet, {
    pins: [...sheet.pins, ...pins],
    crs: sheet.crs ?? (locator.projected ? locator.crs : undefined),
  });
}

/** Carries out the flags that need the drawing: --scale auto, --snap and --room. */
async function withDrawingRead(
  bare: Sheet,
  given: Measurement[],
  { paths, flags, shapes }: Invocation,
  notes: string[],
): Promise<Pick<Work, 'sheet' | 'asked'>> {
  const [reach] = flags.snap ? numbersIn('snap', flags.snap, 'one number', (count) => count === 1) : [];
  if (reach < 0) throw new UsageError(`--snap is "${flags.snap}". Give a distance in pixels.`);
  const known = flags['known-room'];
  if (flags.scale !== 'auto' && !reach && !flags.room && !flags.patch && known === undefined)
    return { sheet: bare, asked: given };
  if (!bare.image)
    throw new UsageError('--scale auto, --snap, --room, --patch and --known-room need a picture.');
  const { SheetDrawing, areaAround, proveScale, scaleByRoom, snapped } = await import('./drawing.js');
  const drawing = await SheetDrawing.read(bare.image, dirname(paths[0]));
  const proved = flags.scale === 'auto' ? await proveScale(bare, drawing) : { sheet: bare, notes: [] };
  notes.push(...proved.notes);
  const sheet = known === undefined ? proved.sheet : await scaleByRoom(proved.sheet, drawing, known, notes);
  const found = given.map((shape, i) => {
    const { name } = shapes[i];
    if (name === 'room' || name === 'patch') return areaAround(shape, sheet, drawing, name);
    return reach ? snapped(shape, drawing, reach) : shape;
  });
  return { sheet, asked: await Promise.all(found) };
}

export async function prepare(invocation: Invocation): Promise<Work> {
  const { paths, flags, shapes } = invocation;
  if (!paths.length) throw new UsageError('Name at least one file.');
  const { units, scale } = flags;
  if (units !== undefined && !isUnits(units))
    throw new UsageError(`--units is "${units}". Give metric, imperial, ft-in or one unit.`);
  const options = {
    crs: await crsText(flags.crs),
    swap: flags['no-swap'] ? false : flags.swap,
    columns: flags.columns,
    pages: flags.pages,
    password: flags.password,
    encoding: flags.encoding,
    depthScale: flags['depth-scale'] ?? 'float',
    unit: flags['pdf-unit'] ?? (scale && 'none'),
  };
  const { project, notes: messages } = await readIntoNew(
    [...(await Promise.all(paths.map(load))), ...(await photoFiles(flags))],
    options,
  );
  const notes = messages.map(({ message }) => message);

  let sheet = project.sheets[Number(flags.sheet ?? 1) - 1];
  if (!sheet)
    throw new UsageError(`--sheet is "${flags.sheet}". Give a number from 1 to ${project.sheets.length}.`);
  if (flags.dpi) sheet = withDpi(sheet, flags.dpi);
  if (scale && scale !== 'auto') sheet = withStatedScale(sheet, scale);
  const [sigma] = flags['pixel-accuracy']
    ? numbersIn('pixel-accuracy', flags['pixel-accuracy'], 'one number', (count) => count === 1)
    : [];
  const given = shapes.map(({ name, value }, i): Measurement => {
    const { type, form, fits } = SHAPES[name];
    const points = inPairs(numbersIn(name, value, form, fits));
    const accuracies = sigma === undefined ? undefined : points.map(() => sigma);
    return changed<Measurement>(
      { id: newId(), type, name: `${name} ${i + 1}`, space: 'image', points, color: colorAt(i) },
      {
        accuracies,
        expected: type === 'pairs' && flags.expect ? parseLength(flags.expect, { unit: 'm' }) : undefined,
      },
    );
  });
  const kind = oneOf('kind', flags.kind, ['plan', 'photo']);
  sheet = changed(await withPins(sheet, flags, options, notes, sigma), {
    image: sheet.image && { ...sheet.image, kind: kind ?? sheet.image.kind },
    model: oneOf('model', flags.model, ['auto', ...MODEL_NAMES]) ?? sheet.model,
    distances: [
      ...sheet.distances,
      ...(flags.distance ?? []).map((value) => distanceOf(sheet, value, notes, sigma)),
    ],
  });
  sheet = await withPhotoFlags(sheet, flags, sigma);
  if (sheet.crs) await converters.load();
  const read = await withDrawingRead(sheet, given, invocation, notes);
  const asked = withHeightAndPitch(sheet, read.asked, flags);
  sheet = { ...read.sheet, measurements: [...sheet.measurements, ...asked.filter(isComplete)] };
  const whole = withTypedSizes(withSheet(project, sheet), project);
  checkEdit(project, whole);
  const usual = project.units ?? (scale === 'auto' ? unitsOfFirstScale(whole) : undefined) ?? 'metric';
  sheet = whole.sheets.find(({ id }) => id === sheet.id)!;
  return { project: whole, sheet, asked, units: units ?? usual, notes };
}

/** What a command has to say: as data, and for a person. */
export interface Answer {
  json: object;
  lines: string[];
  /** For standard error. */
  warnings?: string[];
  /** Faults in the references that left some figures out. They go to standard error, and the exit code is 1. */
  errors?: string[];
}
