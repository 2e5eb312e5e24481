import { tryCalibration } from '../../calibration/errors.js';
import type { Pixel } from '../../calibration/types.js';
import { densify } from '../../geodesy/densify.js';
import { circleRim, closedHoles } from '../../measure/figures.js';
import { pairIndices, pairsOf } from '../../measure/pairs.js';
import { SHAPE_KINDS } from '../../measure/shape.js';
import { middleOf, shownOutline } from '../../project/extent.js';
import { boundsOf } from '../../geodesy/plane.js';
import { surveyOf } from '../../project/survey.js';
import type { Measurement, Sheet } from '../../project/types.js';
import { formatLength } from '../../units/format.js';
import { isImperial, METERS } from '../../units/units.js';
import { finishedOf, printFigure, printReading } from '../summary.js';
import { graphicsOf, imageOf, type Canvas, type WriteContext } from './context.js';

export const FONT = 'Inter, "Liberation Sans", Helvetica, Arial, sans-serif';
/** The longer side of a marked-up picture: enough for its labels, and no more than a page can show. */
const SIDES = { least: 1600, drawing: 3600, most: 6000 };
/** One scale bar stands for the whole picture if the scale varies by less than this. */
const EVEN = 0.02;

/** A shape's lines in pixels, unless part of it is not on the picture's plane. */
function linesOf(sheet: Sheet, shape: Measurement): Pixel[][] | undefined {
  const survey = surveyOf(sheet);
  const { surface } = survey.read(shape);
  return tryCalibration(() => {
    const lines =
      shape.type === 'pairs'
        ? pairIndices(shape.points.length).map((pair) => pair.map((i) => shape.points[i]))
        : shape.type === 'circle' && surface
          ? [circleRim(shape.points, surface)]
          : [shape.points, ...closedHoles(shape)];
    if (shape.space === 'image')
      return lines.map((line) =>
        shape.type === 'count' ? line : [...survey.trace(shape.type === 'area' ? [...line, line[0]] : line)],
      );
    return (
      survey.calibration &&
      lines.map((line) => (shape.type === 'count' ? line : densify(line)).map(survey.calibration!.toPixel))
    );
  });
}

/** Draws on a canvas in units of about a thousandth of its longer side. */
class Pen {
  private readonly taken: number[][] = [];

  constructor(
    private readonly context2d: Canvas,
    private readonly unit: number,
  ) {
    Object.assign(context2d, {
      font: `600 ${12 * unit}px ${FONT}`,
      textAlign: 'center',
      textBaseline: 'middle',
      lineJoin: 'round',
    });
  }

  shape(
    {
      type,
      color,
      lineWidth = 2.5,
      fillOpacity = 0.16,
    }: Pick<Measurement, 'type' | 'color' | 'lineWidth' | 'fillOpacity'>,
    lines: Pixel[][],
  ): void {
    const { context2d, unit } = this;
    const isClosed = SHAPE_KINDS[type].dimension === 'area';
    context2d.beginPath();
    for (const line of lines) {
      line.forEach(([x, y], i) => {
        context2d[i && type !== 'count' ? 'lineTo' : 'moveTo'](x, y);
        if (type === 'count') context2d.arc(x, y, 4 * unit, 0, 2 * Math.PI);
      });
      if (isClosed) context2d.closePath();
    }
    Object.assign(context2d, { fillStyle: color, globalAlpha: type === 'count' ? 1 : fillOpacity });
    if (isClosed || type === 'count') context2d.fill('evenodd');
    for (const [strokeStyle, width] of [
      ['#fff', lineWidth + 1.5],
      [color, lineWidth],
    ] as const) {
      Object.assign(context2d, { strokeStyle, lineWidth: 0.8 * width * unit, globalAlpha: 1 }).stroke();
    }
  }

  /** It stays on the canvas, and steps aside from earlier labels. */
  label(text: string, [wantedX, wantedY]: Pixel, color: string): void {
    const { context2d, unit, taken } = this;
    const { canvas } = context2d;
    const [width, height] = [
      Math.min(context2d.measureText(text).width + 12 * unit, canvas.width),
      20 * unit,
    ];
    const x = Math.max(width / 2, Math.min(canvas.width - width / 2, wantedX));
    const rows = [0, 1, -1, 2, -2, 3, -3].map((row) =>
      Math.max(height, Math.min(canvas.height - height, wantedY + row * 1.1 * height)),
    );
    const y =
      rows.find(
        (row) =>
          !taken.some(
            ([left, top, span]) => Math.abs(left - x) < (span + width) / 2 && Math.abs(top - row) < height,
          ),
      ) ?? rows[0];
    taken.push([x, y, width]);
    context2d.beginPath();
    context2d.roundRect(x - width / 2, y - height / 2, width, height, 5 * unit);
    Object.assign(context2d, { fillStyle: '#fff', strokeStyle: color, lineWidth: 1.2 * unit }).fill();
    context2d.stroke();
    Object.assign(context2d, { fillStyle: '#16202c' }).fillText(text, x, y + 0.5 * unit, width);
  }
}

/** A round length along the bottom left, measured where it lies. */
function scaleBar(
  { sheet, options: { units = 'metric', locale } }: WriteContext,
  [left, top, right, bottom]: number[],
): { ends: Pixel[]; text: string } | undefined {
  const { calibration, depth } = surveyOf(sheet);
  if (depth) return undefined;
  const start: Pixel = [left + 0.04 * (right - left), bottom - 0.04 * (bottom - top)];
  const lengthOf = (pixels: number, [x, y] = start): number =>
    calibration!.length([
      [x, y],
      [x + pixels, y],
    ]).value;
  return (
    calibration &&
    tryCalibration(() => {
      let pixels = (right - left) / 4;
      const most = lengthOf(pixels);
      const unit = !isImperial(units)
        ? 1
        : most > METERS.mi
          ? METERS.mi
          : most > METERS.ft
            ? METERS.ft
            : METERS.in;
      const decade = unit * 10 ** Math.floor(Math.log10(most / unit));
      const meters = [5, 2, 1].find((factor) => factor * decade <= most * 1.000001)! * decade;
      for (let round = 0; round < 5; round++) pixels *= meters / lengthOf(pixels);
      const probes: Pixel[][] = [
        [
          [left, top],
          [left, top + pixels],
        ],
        [
          [right - pixels, top],
          [right, top],
        ],
      ];
      const isEven =
        !sheet.details.length &&
        probes.every(
          (probe) =>
            Math.abs((tryCalibration(() => calibration.length(probe).value) ?? 0) / meters - 1) < EVEN,
        );
      const text = formatLength(meters, { units: isImperial(units) ? 'imperial' : 'metric', locale });
      return { ends: [start, [start[0] + pixels, start[1]]], text: isEven ? text : `${text}, only here` };
    })
  );
}

/** The picture with its measurements, their figures and a scale bar. */
export async function markUp(context: WriteContext, most = SIDES.most): Promise<Canvas> {
  const { sheet, options } = context;
  const image = imageOf(sheet);
  const graphics = graphicsOf(context);
  const outline = shownOutline(sheet);
  const box = boundsOf(outline);
  const side = Math.max(image.width, image.height);
  const scale = Math.min(most, Math.max(side, image.paper ? SIDES.drawing : SIDES.least)) / side;
  const onCanvas = ([x, y]: Pixel): Pixel => [(x - box[0]) * scale, (y - box[1]) * scale];
  const [width, height] = onCanvas([
    Math.min(box[2], 2 * image.width),
    Math.min(box[3], 2 * image.height),
  ]).map((size) => Math.max(1, Math.round(size)));
  const picture = await graphics.draw(image, scale);
  const context2d = graphics.canvas(width, height);
  Object.assign(context2d, { fillStyle: '#fff' }).fillRect(0, 0, width, height);
  context2d.save();
  for (const pixel of outline) context2d.lineTo(...onCanvas(pixel));
  context2d.clip();
  context2d.drawImage(picture.canvas, ...onCanvas([0, 0]));
  context2d.restore();

  const unit = Math.max(width, height) / 1100;
  const pen = new Pen(context2d, unit);
  const shapes = finishedOf(sheet).flatMap((shape) => {
    const lines = linesOf(sheet, shape)?.map((line) => line.map(onCanvas));
    return lines ? [{ shape, lines }] : [];
  });
  for (const { shape, lines } of shapes) pen.shape(shape, lines);
  const bar = scaleBar(context, box);
  if (bar) {
    const [[x, y], [end]] = bar.ends.map(onCanvas);
    pen.shape({ type: 'length', color: '#16202c' }, [
      [
        [x, y - 6 * unit],
        [x, y],
        [end, y],
        [end, y - 6 * unit],
      ],
    ]);
    pen.label(bar.text, [(x + end) / 2, y - 15 * unit], '#fff');
  }
  const halfway = (line: Pixel[]): Pixel => middleOf([line[(line.length - 1) >> 1], line[line.length >> 1]]);
  for (const { shape, lines } of shapes) {
    const { surface } = surveyOf(sheet).read(shape);
    if (shape.type === 'pairs' && surface) {
      pairsOf(shape, surface).pairs.forEach((pair, i) =>
        pen.label(printFigure('length', pair, options), halfway(lines[i]), shape.color),
      );
      continue;
    }
    const at = SHAPE_KINDS[shape.type].dimension === 'area' ? middleOf(lines[0].slice(1)) : halfway(lines[0]);
    pen.label(
      [shape.name.slice(0, 40), printReading(sheet, shape, options)].filter(Boolean).join(': '),
      at,
      shape.color,
    );
  }
  return context2d;
}
