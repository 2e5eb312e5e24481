import { parseProject } from '../../src/project/parse.js';
import { surveyOf } from '../../src/project/survey.js';
import { quartersPng } from './pictures.js';
import { CORNERS, ground } from './workbench.js';

const SHAPES = [
  {
    id: 'path',
    type: 'length',
    name: '=SUM(A1) <b>&"',
    points: [
      [100, 600],
      [500, 300],
      [900, 300],
    ],
    color: '#db2777',
  },
  {
    id: 'yard',
    type: 'area',
    name: 'Двор 庭',
    group: 'Plots',
    points: CORNERS,
    holes: [
      [
        [200, 200],
        [300, 200],
        [300, 300],
      ],
    ],
  },
  {
    id: 'well',
    type: 'circle',
    name: 'Well',
    points: [
      [700, 500],
      [750, 500],
    ],
  },
  {
    id: 'trees',
    type: 'count',
    name: 'Trees',
    points: [
      [10, 10],
      [30, 10],
    ],
  },
  {
    id: 'bend',
    type: 'angle',
    name: 'Bend',
    points: [
      [100, 0],
      [0, 0],
      [0, 100],
    ],
  },
];

/** The test plan with measurements, and with pins that are each a little off. */
export function measuredProject(changes = {}, place = ground) {
  const pins = [...CORNERS, [480, 350]].map((pixel, i) => ({
    id: `${i}`,
    pixel,
    lngLat: place([pixel[0] + (i % 3) - 1, pixel[1] + (i % 2)]),
    accuracy: 0.1 * (i + 1),
  }));
  const image = {
    src: `data:image/png;base64,${quartersPng().toString('base64')}`,
    width: 1000,
    height: 800,
  };
  const measurements = SHAPES.map((shape) => ({ ...shape, space: 'image' }));
  return parseProject({
    version: 1,
    sheets: [{ id: 'plan', name: 'plan', image, pins, measurements, ...changes }],
  });
}

export const figuresOf = (sheet, shapes = sheet.measurements) =>
  shapes.map((shape) => surveyOf(sheet).read(shape).figure);
