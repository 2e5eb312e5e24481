import type { Measured } from '../../calibration/types.js';
import { describeWarnings } from '../../i18n/describe-calibration.js';
import { describeCaveats } from '../../i18n/describe-measurement.js';
import { describeProfile } from '../../i18n/describe-details.js';
import { describeOpenings } from '../../i18n/describe-openings.js';
import type { I18n } from '../../i18n/i18n.js';
import { openingsOfKind } from '../../measure/openings.js';
import { OPENING_KINDS, type OpeningKind } from '../../measure/shape.js';
import type { FigureKind, MeasurementRecord } from '../../project/record.js';
import type { Writer } from './context.js';
import { mapRecords } from './records.js';
import { csvOf, joinRemarks, numberCells, unitOf } from './spreadsheet.js';

/** These follow `note`, so that programs which count the columns before it keep working. */
const APPENDED = {
  height: 'height',
  pitch: 'pitch',
  wall_area: 'wallArea',
  volume: 'volume',
  sloped_length: 'slopedLength',
  sloped_area: 'slopedArea',
} as const;

const NET = { net_perimeter: 'netPerimeter', net_wall_area: 'netWallArea' } as const;

const fieldsOf = (name: string): string[] => [name, `${name}_margin`, `${name}_unit`];
const FIELDS = [
  ...['sheet', 'group', 'name', 'type', 'value', 'margin', 'unit'],
  ...fieldsOf('perimeter'),
  'note',
  ...Object.keys(APPENDED).flatMap(fieldsOf),
  'sheet_warnings',
  ...['latitude', 'longitude', 'position_margin'],
  ...['in_totals', 'doors', 'windows'],
  ...Object.keys(NET).flatMap(fieldsOf),
];

function cellsOfFigure({ units }: I18n, kind: FigureKind, figure?: Measured): string[] {
  const unit = unitOf(kind, units);
  return [...numberCells(figure, unit), figure ? unit.name : ''];
}

/** An area without openings has its gross figures here, so that the columns can be added up. */
function netCells(i18n: I18n, record: MeasurementRecord): string[] {
  const { shape, sign } = record;
  const countOf = (kind: OpeningKind): string =>
    shape.openings ? String(openingsOfKind(shape, kind).length) : '';
  return [
    shape.excluded ? 'excluded' : sign < 0 ? 'deducted' : sign ? 'added' : '',
    ...OPENING_KINDS.map(countOf),
    ...Object.values(NET).flatMap((kind) =>
      cellsOfFigure(i18n, kind, record.shareOf(kind) ?? record.signedFigureOf(kind)),
    ),
  ];
}

function cellsOf(i18n: I18n, record: MeasurementRecord): string[] {
  const { group = '', name, type, note = '' } = record.shape;
  const figureCells = (kind: FigureKind): string[] => cellsOfFigure(i18n, kind, record.signedFigureOf(kind));
  const notes = [
    note.replace(/\s*\n\s*/g, '; '),
    ...describeProfile(i18n, record),
    ...describeCaveats(i18n, record),
    ...describeOpenings(i18n, [record]),
  ];
  return [
    ...[group, name, type],
    ...figureCells(record.dimension),
    ...figureCells('perimeter'),
    joinRemarks(notes.filter(Boolean)),
    ...Object.values(APPENDED).flatMap(figureCells),
  ];
}

/** In degrees to about a millimetre, and in metres whatever the units. */
const positionCells = ({ position }: MeasurementRecord): string[] =>
  position
    ? [
        ...position.lngLat.toReversed().map((degrees) => degrees.toFixed(8)),
        (Math.ceil(position.margin * 1000) / 1000).toFixed(3),
      ]
    : ['', '', ''];

/** A row for each measurement. A sheet's warnings stand once, in its first row. */
export const write: Writer = async (context) => {
  const { i18n } = context;
  const rows = await mapRecords(context, (record, sheet, index) => [
    sheet.name,
    ...cellsOf(i18n, record),
    index ? '' : describeWarnings(i18n, sheet).join(' '),
    ...positionCells(record),
    ...netCells(i18n, record),
  ]);
  return [{ ending: '.csv', content: await csvOf([FIELDS, ...rows], context.pace) }];
};
