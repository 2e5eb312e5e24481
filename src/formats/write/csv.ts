import { SHAPE_KINDS } from '../../measure/shape.js';
import type { Measurement, Sheet } from '../../project/types.js';
import type { Units } from '../../units/units.js';
import { describeProfile, finishedOf, UNSURE } from '../summary.js';
import { faultOf, figuresOf, type Column } from './columns.js';
import { cannot, type Writer } from './context.js';
import { warningsOf } from './plain-calibration.js';
import { csvOf, numberCells, unitOf } from './spreadsheet.js';

/** These follow `note`, so that programs which count the columns before it keep working. */
const APPENDED = {
  height: 'height',
  pitch: 'pitch',
  wall_area: 'wallArea',
  volume: 'volume',
  sloped_length: 'slopedLength',
  sloped_area: 'slopedArea',
} as const;

const fieldsOf = (name: string): string[] => [name, `${name}_margin`, `${name}_unit`];
const FIELDS = [
  ...['sheet', 'group', 'name', 'type', 'value', 'margin', 'unit'],
  ...fieldsOf('perimeter'),
  'note',
  ...Object.keys(APPENDED).flatMap(fieldsOf),
  'sheet_warnings',
];

function cellsOf(sheet: Sheet, shape: Measurement, units?: Units): string[] {
  const figures = figuresOf(sheet, shape);
  const cells = (column: Column): string[] => {
    const unit = unitOf(column, units);
    return [...numberCells(figures[column], unit), figures[column] ? unit.name : ''];
  };
  const notes = [
    shape.note?.replace(/\s*\n\s*/g, '; '),
    ...describeProfile(sheet, shape, { units }),
    shape.doubtful && UNSURE,
    faultOf(sheet, shape),
  ];
  return [
    ...[sheet.name, shape.group ?? '', shape.name, shape.type],
    ...cells(SHAPE_KINDS[shape.type].dimension),
    ...cells('perimeter'),
    notes.filter(Boolean).join('; '),
    ...Object.values(APPENDED).flatMap(cells),
  ];
}

/** A row for each measurement. A sheet's warnings stand once, in its first row. */
export const write: Writer = ({ project, options: { units } }) => {
  const rows = project.sheets.flatMap((sheet) =>
    finishedOf(sheet).map((shape, i) => [
      ...cellsOf(sheet, shape, units),
      i ? '' : warningsOf(sheet).join(' '),
    ]),
  );
  if (!rows.length) throw cannot('There are no measurements to export yet.');
  return [{ ending: '.csv', content: csvOf([FIELDS, ...rows]) }];
};
