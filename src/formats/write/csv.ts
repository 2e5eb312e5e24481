import Papa from 'papaparse';
import { closedHoles, perimeter } from '../../measure/figures.js';
import { SHAPE_KINDS } from '../../measure/shape.js';
import { surveyOf } from '../../project/survey.js';
import { isAreaUnit, isImperial, isLengthUnit, METERS, SQUARE_METERS } from '../../units/units.js';
import { describeProfile, finishedOf, OBSTACLES, UNSURE } from '../summary.js';
import { cannot, type Writer } from './context.js';

const FIELDS = [
  'sheet',
  'group',
  'name',
  'type',
  'value',
  'margin',
  'unit',
  'perimeter',
  'perimeter_margin',
  'perimeter_unit',
  'note',
];

/** One unit for each kind of figure, so that a spreadsheet can add a column up. */
export const write: Writer = ({ project, options: { units = 'metric' } }) => {
  const length = isLengthUnit(units) ? units : isImperial(units) ? 'ft' : 'm';
  const area = [units, `${length}2`].find(isAreaUnit) ?? 'm2';
  const sizes = {
    length: [length, METERS[length]],
    area: [area, SQUARE_METERS[area]],
    angle: ['degrees', 1],
    count: ['count', 1],
  } as const;
  const data = project.sheets.flatMap((sheet) =>
    finishedOf(sheet).map((shape) => {
      const survey = surveyOf(sheet);
      const { figure, surface, obstacle } = survey.read(shape);
      const { dimension } = SHAPE_KINDS[shape.type];
      const [unit, size] = sizes[dimension];
      const rim = surface && dimension === 'area' ? perimeter(shape, surface) : undefined;
      const notes = [
        shape.note?.replace(/\s*\n\s*/g, '; '),
        ...describeProfile(sheet, shape, { units }),
        shape.doubtful && UNSURE,
        obstacle && OBSTACLES[obstacle],
        shape.type === 'area' &&
          surface?.crosses(shape.points, closedHoles(shape)) &&
          'the outline crosses itself',
        shape.space === 'image' &&
          dimension !== 'count' &&
          (survey.depth ?? survey).calibration?.warnings.map(({ code }) => code).join(' '),
      ];
      return [
        ...[sheet.name, shape.group, shape.name, shape.type],
        ...(figure ? [figure.value / size, figure.margin / size, unit] : ['', '', '']),
        ...(rim ? [rim.value / METERS[length], rim.margin / METERS[length], length] : ['', '', '']),
        notes.filter(Boolean).join('; '),
      ];
    }),
  );
  if (!data.length) throw cannot('There are no measurements to export yet.');
  // Without the mark, Excel reads UTF-8 as a legacy code page. papaparse's own pattern stops at a line break.
  const table = Papa.unparse({ fields: FIELDS, data }, { escapeFormulae: /^(\s*[=+\-@]|[\t\r])/ });
  return [{ ending: '.csv', content: `\uFEFF${table}\r\n` }];
};
