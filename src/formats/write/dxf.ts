import { profileOf } from '../../measure/heights.js';
import { chosenCrs } from '../../crs/system.js';
import { tryCalibration } from '../../calibration/errors.js';
import { stereographic } from '../../geodesy/stereographic.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, middleOf, type Point } from '../../geometry/point.js';
import { closedHoles } from '../../measure/figures.js';
import { isDots } from '../../measure/shape.js';
import { boundsOf } from '../../geometry/box.js';
import { labelOf } from '../../i18n/describe-measurement.js';
import { exportMessage } from '../../messages/en/exports.js';
import { mapPaced } from '../../pacer.js';
import { finishedOf, recordOf } from '../../project/record.js';
import { surveyOf } from '../../project/survey.js';
import type { Measurement } from '../../project/types.js';
import { formatCoordinates } from '../../units/coordinates.js';
import { isImperial, METERS } from '../../units/units.js';
import { fromLatin1 } from '../bytes.js';
import { DXF_POINTS } from '../shape-geometry.js';
import { cannot, type WriteContext, type Writer } from './context.js';
import { featureOf } from './features.js';

// DXF R12, which every CAD program reads: pairs of a group code and a value.

type Pair = [code: number, value: string | number];
const [CLOSED, SPATIAL, SPATIAL_VERTEX] = [1, 8, 32];
/** The values of `$INSUNITS`, by the metres in each unit. Any other unit, such as Clarke's foot, is left unstated. */
const UNIT_CODES: [meters: number, code: number][] = [
  [METERS.in, 1],
  [METERS.ft, 2],
  [METERS.mi, 3],
  [METERS.mm, 4],
  [METERS.cm, 5],
  [METERS.m, 6],
  [METERS.km, 7],
  [METERS.yd, 10],
  // The US survey foot.
  [1200 / 3937, 21],
];
/** The number of characters that R12 allows in a layer's name. */
const MAX_LAYER_NAME = 31;
/** The same for any other text, counted with its escapes. */
const MAX_TEXT = 255;
/** A name of more characters is cut short. */
const MAX_NAME = 200;
/** In heights of the text. */
const LINE_SPACING = 1.5;

const unitCodeOf = (metersPerUnit: number): number =>
  UNIT_CODES.find(([meters]) => Math.abs(meters / metersPerUnit - 1) < 1e-7)?.[1] ?? 0;

const hexOf = (character: string): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');

/** Latin-1. Carets, backslashes and double percent signs would be read as commands. */
const escaped = (text: string): string =>
  text.replace(/[^ -~¡-ÿ]|[\\^]|%(?=%)/g, (character) => `\\U+${hexOf(character)}`);

/** A text as lines that R12 can hold. They break at spaces where there are any, and never within an escape. */
function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let rest = escaped(text.replace(/\s/g, ' ')); rest;) {
    const fitting = rest.slice(0, MAX_TEXT).replace(/\\[^\\]{0,5}$/, '');
    const line = fitting === rest ? rest : fitting.replace(/(?<=\S) \S*$/, '');
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}

const groupOf = ({ group, type }: Measurement): string => group || type.toUpperCase();

/** A layer of its own for each group. R12 allows only capitals, digits, `$`, `-` and `_` in a name. */
function layerNames(groups: readonly string[]): Map<string, string> {
  const layers = new Map<string, string>();
  const taken = new Set<string>();
  for (const group of new Set(groups)) {
    const letters = group.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
    const stem = letters.replace(/[^A-Z\d$-]+/g, '_').replace(/^_|_$/g, '') || 'GROUP';
    let name = stem.slice(0, MAX_LAYER_NAME);
    for (let n = 2; taken.has(name); n++) name = `${stem.slice(0, MAX_LAYER_NAME - `_${n}`.length)}_${n}`;
    taken.add(name);
    layers.set(group, name);
  }
  return layers;
}

const at = ([x, y]: Point, z = 0): Pair[] => [
  [10, x],
  [20, y],
  [30, z],
];

function entitiesOf(
  { type }: Measurement,
  layer: string,
  rings: Point[][],
  label: string,
  size: number,
  heights?: number[],
): Pair[] {
  const entity = (name: string, ...pairs: Pair[]): Pair[] => [[0, name], [8, layer], ...pairs];
  const [[center, rim]] = rings;
  const outline = (ring: Point[]): Pair[] => [
    ...entity('POLYLINE', [66, 1], ...at([0, 0]), [70, type === 'area' ? CLOSED : heights ? SPATIAL : 0]),
    ...ring.flatMap((point, i) =>
      entity('VERTEX', ...at(point, heights?.[i]), [70, heights ? SPATIAL_VERTEX : 0]),
    ),
    ...entity('SEQEND'),
  ];
  const drawn =
    type === 'circle'
      ? entity('CIRCLE', ...at(center), [40, distance(center, rim)])
      : isDots(type)
        ? rings[0].flatMap((point) => entity('POINT', ...at(point)))
        : rings.flatMap(outline);
  const [x, y] = type === 'circle' ? center : middleOf(rings[0]);
  const texts = linesOf(label).flatMap((line, i) =>
    entity('TEXT', ...at([x, y - i * LINE_SPACING * size]), [40, size], [1, line]),
  );
  return [...drawn, ...texts];
}

const printPairs = (pairs: readonly Pair[]): string =>
  pairs.map((pair) => `${pair.join('\r\n')}\r\n`).join('');

const headerOf = (remark: string, unitCode: number): Pair[] => [
  ...linesOf(remark).map((line): Pair => [999, line]),
  [0, 'SECTION'],
  [2, 'HEADER'],
  [9, '$ACADVER'],
  [1, 'AC1009'],
  [9, '$DWGCODEPAGE'],
  [3, 'ANSI_1252'],
  [9, '$INSUNITS'],
  [70, unitCode],
  [0, 'ENDSEC'],
  [0, 'SECTION'],
  [2, 'ENTITIES'],
];
const FOOTER: Pair[] = [
  [0, 'ENDSEC'],
  [0, 'EOF'],
];

/** Each shape's rings on the ground. Those in a detail are not at the sheet's scale, and have no place there. */
async function groundRings({
  sheet,
  note,
  pace,
}: WriteContext): Promise<{ shape: Measurement; rings: LngLat[][] }[]> {
  const survey = surveyOf(sheet);
  const { calibration } = survey;
  const all = finishedOf(sheet);
  const onMapOnly = !all.some(({ space }) => space === 'image');
  const ringsOf = (shape: Measurement): LngLat[][] | undefined => {
    const rings = [shape.points, ...closedHoles(shape)];
    if (shape.space === 'world') return onMapOnly || calibration?.georeferenced ? rings : undefined;
    if (!calibration || survey.depth || shape.points.some((point) => survey.detailAt(point)))
      return undefined;
    return tryCalibration(() => rings.map((ring) => ring.map(calibration.toGround)));
  };
  const found = await mapPaced(all, () => pace(), ringsOf);
  const shapes = found.flatMap((rings, i) => (rings ? { shape: all[i], rings } : []));
  if (!shapes.length) throw cannot(exportMessage('write.allUnscaled'));
  if (shapes.length < all.length)
    note(exportMessage('write.someUnscaled', { count: all.length - shapes.length }));
  return shapes;
}

/** The points that have a position, in comments from which they are read back. A DXF's own coordinates name no system. */
function pointComments({ sheet }: WriteContext, shapes: readonly Measurement[]): Pair[] {
  const points = shapes.filter(({ type }) => type === 'point');
  const features = points.flatMap((shape) => featureOf(recordOf(surveyOf(sheet), shape), sheet) ?? []);
  if (!features.length) return [];
  // Spaces are escaped too, since those at a line's end may be lost.
  const text = JSON.stringify(features).replace(/[^!-~]/g, (character) => `\\u${hexOf(character)}`);
  const pieces = text.match(new RegExp(`.{1,${MAX_TEXT - DXF_POINTS.length}}`, 'g'))!;
  return pieces.map((piece) => [999, DXF_POINTS + piece]);
}

export const write: Writer = async (context) => {
  const { sheet, options, i18n, pace } = context;
  const survey = surveyOf(sheet);
  const shapes = await groundRings(context);
  const origin = shapes[0].rings[0][0];
  const isPlaced = shapes[0].shape.space === 'world' || survey.calibration!.georeferenced;
  if (options.crs && !isPlaced) throw cannot(exportMessage('write.crsNeedsPosition'));
  const system = options.crs ? await chosenCrs(options.crs, origin) : undefined;
  if (system?.converter.geographic) throw cannot(exportMessage('write.crsInDegrees'));
  const unit = isImperial(i18n.units) ? 'ft' : 'm';
  const metersPerUnit = system?.converter.metersPerUnit ?? METERS[unit];
  const local = stereographic(origin);
  const toPlane =
    system?.converter.toPlane ??
    ((position: LngLat) => local.toPlane(position).map((meters) => meters / METERS[unit]) as Point);
  const planeRings = await mapPaced(
    shapes,
    () => pace(),
    ({ rings }) => rings.map((ring) => ring.map((position) => toPlane(position))),
  );
  const [left, bottom, right, top] = boundsOf(planeRings.flatMap(([outline]) => outline));
  const textSize = Math.max(right - left, top - bottom) / 100 || 0.2;
  const layers = layerNames(shapes.map(({ shape }) => groupOf(shape)));
  const entities = await mapPaced(shapes, pace, ({ shape }, i) => {
    const record = recordOf(survey, shape);
    // A point's place is its figure, so its note stands there instead.
    const detail = shape.type === 'point' ? (shape.note ?? '') : labelOf(i18n, record);
    const label = `${shape.name.slice(0, MAX_NAME)} ${detail}`.trim();
    const heights = profileOf(record)?.heights.map((meters) => meters / metersPerUnit);
    return printPairs(
      entitiesOf(shape, layers.get(groupOf(shape))!, planeRings[i], label, textSize, heights),
    );
  });
  const remark = system
    ? system.crs.name
    : i18n.t(isPlaced ? 'dxf.unitsAndOrigin' : 'dxf.units', { unit, origin: formatCoordinates(origin) });
  const header = headerOf(remark, unitCodeOf(metersPerUnit));
  const footer = [
    ...pointComments(
      context,
      shapes.map(({ shape }) => shape),
    ),
    ...FOOTER,
  ];
  return [
    { ending: '.dxf', content: fromLatin1(printPairs(header) + entities.join('') + printPairs(footer)) },
  ];
};
