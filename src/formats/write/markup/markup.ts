import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, type Box } from '../../../geometry/box.js';
import { SHAPE_KINDS } from '../../../measure/shape.js';
import { rectangle, shownOutline } from '../../../project/extent.js';
import type { Measurement } from '../../../project/types.js';
import { graphicsOf, largestScale, type Canvas, type WriteContext } from '../context.js';
import { anchorOf, insideOf } from './anchor.js';
import { Pen } from './pen.js';
import { placeLabels, type Size, type Wish } from './place-labels.js';
import { northOf, scaleBarOf } from './scale-and-north.js';
import type { Trace, View } from './view.js';

/** In the pen's units: the height of the scale bar and the north arrow with the room around them. */
export const LEGEND_HEIGHT = 36;
/** In the pen's units. */
const LABEL_GAP = 2;
/** In label sizes: a smaller shape would be hidden by its label, which therefore stands beside it. */
const MIN_SHAPE = 1.5;
/** In label widths: a line this long still shows on both sides of a fuller wording. */
const MIN_LINE = 2.5;
/** A longer name would cover its neighbours. */
const MAX_LETTERS = 28;

export interface Label extends Trace {
  /** Each as lines of text, from the one that it needs to the fullest. */
  wordings: string[][];
}

export interface Layout {
  /** Canvas pixels for each of the view's. */
  scale: number;
  /** Canvas pixels for each of the pen's units. */
  unit: number;
  /** The scale bar and north get a strip below the picture, rather than lying on it. */
  hasStrip: boolean;
  labels: Label[];
}

export function shortName({ name }: Measurement): string {
  const letters = [...name.replace(/\s+/g, ' ').trim()];
  return letters.length > MAX_LETTERS ? `${letters.slice(0, MAX_LETTERS - 1).join('')}…` : letters.join('');
}

function wishOf({ shape, lines }: Trace, anchor: Pixel, sizes: Size[]): Wish {
  const extent = boundsOf(shape.type === 'count' ? [anchor] : lines[0]);
  const [width, height] = [extent[2] - extent[0], extent[3] - extent[1]];
  const isSmall = width < MIN_SHAPE * sizes[0][0] && height < MIN_SHAPE * sizes[0][1];
  const isInside = SHAPE_KINDS[shape.type].dimension === 'area' && insideOf(lines);
  return {
    anchor,
    sizes,
    keepClear: isSmall ? extent : undefined,
    mayFill: (box) =>
      isInside ? rectangle(...box).every(isInside) : Math.hypot(width, height) > MIN_LINE * (box[2] - box[0]),
  };
}

/** Returns the shapes that got a label. */
function drawLabels(pen: Pen, labels: Label[], bounds: Box, reserved: Box[], unit: number): Set<Measurement> {
  const wishes = labels.flatMap((label) => {
    const anchor = anchorOf(label, bounds);
    return anchor
      ? {
          ...label,
          ...wishOf(
            label,
            anchor,
            label.wordings.map((lines) => pen.sizeOf(lines)),
          ),
        }
      : [];
  });
  const placed = placeLabels(wishes, bounds, reserved, LABEL_GAP * unit).flatMap((placement, i) =>
    placement ? { ...wishes[i], ...placement } : [],
  );
  for (const { box, anchor, shape } of placed) pen.leader(box, anchor, shape.color);
  for (const { box, wordings, wording, shape } of placed) pen.label(wordings[wording], box, shape.color);
  return new Set(placed.map(({ shape }) => shape));
}

/** The scale bar and the north arrow along the bottom, where they are true. Returns what they cover. */
function drawLegend(
  { sheet, options }: WriteContext,
  view: View,
  layout: Layout,
  pen: Pen,
  [width, height]: Size,
): Box[] {
  const { scale, unit, hasStrip } = layout;
  const half = (LEGEND_HEIGHT / 2) * unit;
  const start: Pixel = [hasStrip ? unit : half, height + (hasStrip ? half : -half)];
  const bar = scaleBarOf(view, [view.box[0] + half / scale, view.box[1] + (height - half) / scale], options);
  const north = northOf(view);
  const except = view.image && sheet.details.length ? ', except in details' : '';
  const text = bar && (bar.isEven ? bar.text + except : !hasStrip && `${bar.text}, only here`);
  return [
    ...(text ? [pen.scaleBar(start, bar.pixels * scale, text)] : []),
    ...(north === undefined ? [] : [pen.northArrow([width - half, start[1]], north)]),
  ];
}

/** A view's picture with its shapes, their labels, a scale bar and north. */
export async function markUp(
  context: WriteContext,
  view: View,
  layout: Layout,
): Promise<{ canvas: Canvas; labelled: Set<Measurement> }> {
  const { box, image } = view;
  const { scale, unit, hasStrip } = layout;
  const graphics = graphicsOf(context);
  const onCanvas = ([x, y]: Pixel): Pixel => [(x - box[0]) * scale, (y - box[1]) * scale];
  const scaled = <One extends Trace>(one: One): One => ({
    ...one,
    lines: one.lines.map((line) => line.map(onCanvas)),
  });
  const [width, height] = onCanvas([box[2], box[3]]).map((size) => Math.max(1, Math.round(size)));
  const strip = hasStrip ? Math.round(LEGEND_HEIGHT * unit) : 0;
  const canvas = graphics.canvas(width, height + strip);
  Object.assign(canvas, { fillStyle: '#fff', imageSmoothingQuality: 'high' }).fillRect(0, 0, width, height);
  if (image) {
    // All of the picture is drawn, however little of it the crop shows.
    const drawn = Math.min(scale, largestScale(image.width, image.height));
    const { canvas: picture } = await graphics.draw(image, drawn);
    canvas.save();
    for (const pixel of shownOutline(context.sheet)) canvas.lineTo(...onCanvas(pixel));
    canvas.clip();
    canvas.drawImage(
      picture,
      ...onCanvas([0, 0]),
      picture.width * (scale / drawn),
      picture.height * (scale / drawn),
    );
    canvas.restore();
  }
  const pen = new Pen(canvas, unit);
  for (const trace of view.traces) pen.shape(scaled(trace));
  Object.assign(canvas, { fillStyle: '#fff' }).fillRect(0, height, width, strip);
  const legend = drawLegend(context, view, layout, pen, [width, height]);
  return {
    canvas,
    labelled: drawLabels(pen, layout.labels.map(scaled), [0, 0, width, height], legend, unit),
  };
}
