import type { Measured } from '../../calibration/types.js';
import { closedHoles, perimeter } from '../../measure/figures.js';
import { measuredOf, QUANTITIES } from '../../measure/quantities.js';
import { SHAPE_KINDS } from '../../measure/shape.js';
import { addCorrelated } from '../../measure/total.js';
import { surveyOf } from '../../project/survey.js';
import { recordOf } from '../../project/record.js';
import type { Measurement, Sheet } from '../../project/types.js';
import { OBSTACLES, QUANTITY_NAMES } from '../summary.js';

// The columns that the tables and the report share, and what a measurement puts in them.

export const DIMENSIONS = {
  length: 'length',
  area: 'area',
  perimeter: 'length',
  count: 'count',
  angle: 'angle',
  height: 'length',
  pitch: 'angle',
  ...QUANTITIES,
} as const;
export type Column = keyof typeof DIMENSIONS;
export type Figures = Partial<Record<Column, Measured>>;

export const TITLES: Record<Column, string> = {
  length: 'Length',
  area: 'Area',
  perimeter: 'Perimeter',
  count: 'Count',
  angle: 'Angle',
  height: 'Height',
  pitch: 'Pitch',
  ...QUANTITY_NAMES,
};

/** The columns that some rows fill, in the tables' order. */
export const columnsOf = (rows: readonly { figures: Figures }[]): Column[] =>
  (Object.keys(DIMENSIONS) as Column[]).filter((column) => rows.some(({ figures }) => figures[column]));

export function figuresOf(sheet: Sheet, shape: Measurement): Figures {
  const survey = surveyOf(sheet);
  const { figure, surface } = survey.read(shape);
  const { dimension } = SHAPE_KINDS[shape.type];
  return {
    [dimension]: figure,
    perimeter: surface && dimension === 'area' ? perimeter(shape, surface) : undefined,
    height: shape.height && measuredOf(shape.height),
    pitch: shape.pitch && measuredOf(shape.pitch),
    ...recordOf(survey, shape).quantities,
  };
}

/** Why a measurement has no figure, or one that misleads. */
export function faultOf(sheet: Sheet, shape: Measurement): string | undefined {
  const { surface, obstacle } = surveyOf(sheet).read(shape);
  if (obstacle) return OBSTACLES[obstacle];
  const isCrossed = shape.type === 'area' && surface.crosses(shape.points, closedHoles(shape));
  return isCrossed ? 'the outline crosses itself' : undefined;
}

/** The sum of each column that adds up. Margins add in full, which holds whatever errors the rows share. */
export function sumOf(rows: readonly { figures: Figures }[]): Figures {
  const additive = columnsOf(rows).filter((column) => column !== 'height' && DIMENSIONS[column] !== 'angle');
  return Object.fromEntries(
    additive.map((column) => {
      const parts = rows.flatMap(({ figures }) => figures[column] ?? []);
      return [column, addCorrelated(parts)];
    }),
  );
}
