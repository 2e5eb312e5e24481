import { chosenCrs } from '../../crs/system.js';
import { tryCalibration } from '../../calibration/errors.js';
import { stereographic } from '../../geodesy/stereographic.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { closedHoles } from '../../measure/figures.js';
import { middleOf } from '../../project/extent.js';
import { boundsOf } from '../../geometry/box.js';
import { surveyOf } from '../../project/survey.js';
import type { Measurement } from '../../project/types.js';
import { formatCoordinates } from '../../units/coordinates.js';
import { isImperial, METERS } from '../../units/units.js';
import { finishedOf, printReading, profileOf } from '../summary.js';
import { cannot, type WriteContext, type Writer } from './context.js';

// DXF R12, which every CAD program reads: pairs of a group code and a value.

type Pair = [code: number, value: string | number];
const [CLOSED, SPATIAL, SPATIAL_VERTEX] = [1, 8, 32];
const UNIT_CODES = { ft: 2, m: 6 };
/** Characters that R12 allows in a layer's name. */
const LONGEST_LAYER = 31;

/** One line of Latin-1. Carets, backslashes and double percent signs would be read as commands. */
const escaped = (text: string): string =>
  text
    .replace(/\s/g, ' ')
    .slice(0, 200)
    .replace(
      /[^ -~¡-ÿ]|[\\^]|%(?=%)/g,
      (character) => `\\U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
    );

const groupOf = ({ group, type }: Measurement): string => group || type.toUpperCase();

/** A layer of its own for each group. R12 allows only capitals, digits, `$`, `-` and `_` in a name. */
function layerNames(groups: readonly string[]): Map<string, string> {
  const layers = new Map<string, string>();
  const taken = new Set<string>();
  for (const group of new Set(groups)) {
    const letters = group.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
    const stem = letters.replace(/[^A-Z\d$-]+/g, '_').replace(/^_|_$/g, '') || 'GROUP';
    let name = stem.slice(0, LONGEST_LAYER);
    for (let n = 2; taken.has(name); n++) name = `${stem.slice(0, LONGEST_LAYER - `_${n}`.length)}_${n}`;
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
      ? entity('CIRCLE', ...at(center), [40, Math.hypot(rim[0] - center[0], rim[1] - center[1])])
      : type === 'count' || type === 'pairs'
        ? rings[0].flatMap((point) => entity('POINT', ...at(point)))
        : rings.flatMap(outline);
  return [
    ...drawn,
    ...entity(
      'TEXT',
      ...at(type === 'circle' ? center : middleOf(rings[0])),
      [40, size],
      [1, escaped(label)],
    ),
  ];
}

/** Each shape's rings on the ground. Those in a detail are not at the sheet's scale, and have no place there. */
function groundRings({ sheet, note }: WriteContext): [Measurement, LngLat[][]][] {
  const survey = surveyOf(sheet);
  const { calibration } = survey;
  const all = finishedOf(sheet);
  const onMapOnly = !all.some(({ space }) => space === 'image');
  const shapes = all.flatMap((shape): [Measurement, LngLat[][]][] => {
    const rings = [shape.points, ...closedHoles(shape)];
    if (shape.space === 'world') return onMapOnly || calibration?.georeferenced ? [[shape, rings]] : [];
    const isUsable = calibration && !survey.depth && !shape.points.some((point) => survey.detailAt(point));
    const ground = isUsable && tryCalibration(() => rings.map((ring) => ring.map(calibration.toGround)));
    return ground ? [[shape, ground]] : [];
  });
  if (!shapes.length) throw cannot('This sheet has no measurements with a scale to export yet.');
  if (shapes.length < all.length)
    note(`${all.length - shapes.length} of the measurements are not at the sheet’s scale, and are left out.`);
  return shapes;
}

export const write: Writer = async (context) => {
  const { sheet, options } = context;
  const shapes = groundRings(context);
  const origin = shapes[0][1][0][0];
  const isPlaced = shapes[0][0].space === 'world' || surveyOf(sheet).calibration!.georeferenced;
  if (options.crs && !isPlaced)
    throw cannot('The picture has no position on the map, so it cannot be written in a coordinate system.');
  const system = options.crs ? await chosenCrs(options.crs, origin) : undefined;
  if (system?.converter.geographic)
    throw cannot('A drawing needs a projected coordinate system, not one in degrees.');
  const unit = isImperial(options.units ?? 'metric') ? 'ft' : 'm';
  const local = stereographic(origin);
  const toPlane =
    system?.converter.toPlane ??
    ((position: LngLat) => local.toPlane(position).map((meters) => meters / METERS[unit]) as Point);
  const drawn = shapes.map(
    ([shape, rings]) => [shape, rings.map((ring) => ring.map((position) => toPlane(position)))] as const,
  );
  const [left, bottom, right, top] = boundsOf(drawn.flatMap(([, rings]) => rings[0]));
  const textSize = Math.max(right - left, top - bottom) / 100 || 0.2;
  const remark = system
    ? system.crs.name
    : `Units: ${unit}${isPlaced ? `, east and north of ${formatCoordinates(origin)}` : ''}`;
  const unitCode = system ? UNIT_CODES[system.converter.metersPerUnit === 1 ? 'm' : 'ft'] : UNIT_CODES[unit];
  const layers = layerNames(shapes.map(([shape]) => groupOf(shape)));
  const pairs: Pair[] = [
    [999, escaped(remark)],
    ...([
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
    ] as Pair[]),
    ...drawn.flatMap(([shape, rings]) =>
      entitiesOf(
        shape,
        layers.get(groupOf(shape))!,
        rings,
        `${shape.name} ${printReading(sheet, shape, options)}`.trim(),
        textSize,
        profileOf(sheet, shape)?.heights.map(
          (meters) => meters / (system?.converter.metersPerUnit ?? METERS[unit]),
        ),
      ),
    ),
    [0, 'ENDSEC'],
    [0, 'EOF'],
  ];
  return [
    {
      ending: '.dxf',
      content: Uint8Array.from(`${pairs.flat().join('\r\n')}\r\n`, (letter) => letter.charCodeAt(0)),
    },
  ];
};
