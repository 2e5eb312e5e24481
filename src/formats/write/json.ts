import { describeCalibration, figureOf, finishedOf } from '../summary.js';
import { cannot, type Writer } from './context.js';

export const write: Writer = ({ project }) => {
  const sheets = project.sheets
    .filter((sheet) => finishedOf(sheet).length)
    .map((sheet) => ({
      name: sheet.name,
      calibration: describeCalibration(sheet),
      measurements: finishedOf(sheet).map((shape) => ({
        ...figureOf(sheet, shape),
        space: shape.space,
        points: shape.points,
        holes: shape.holes,
      })),
    }));
  if (!sheets.length) throw cannot('There are no measurements to export yet.');
  return [{ ending: '.results.json', content: `${JSON.stringify({ sheets }, null, 2)}\n` }];
};
