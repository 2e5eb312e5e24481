import { rectangle, type Box } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import type { Measurement } from '../../../project/types.js';
import { canvasBoxOf, graphicsOf, stageOf, type Canvas, type WriteContext } from '../context.js';
import { InkMap } from './ink-map.js';
import { Painter } from './painter.js';
import { drawPicture } from './picture.js';
import { placeLabels, type LabelRequest, type LabelSpace } from './place-labels.js';
import { northOf, scaleBarOf } from './scale-and-north.js';
import { CanvasSurface, WHITE } from './surface.js';
import { mapTrace, type View } from './view.js';

/** In ems: the height of the scale bar and the north arrow, with the space around them. */
export const FOOTER_HEIGHT = 3;
/** In characters. A longer name would cover its neighbours. */
export const MAX_NAME_LENGTH = 28;

export interface Layout {
  /** Canvas pixels for each unit of the view. */
  scale: number;
  /** The labels' text size, in canvas pixels. */
  em: number;
  /** Whether the scale bar and the north arrow stand below the picture, rather than on it. */
  hasFooter: boolean;
  requests: LabelRequest[];
}

/** Draws the scale bar and the north arrow along the bottom, where they are true. Returns the boxes that they cover. */
function drawScaleAndNorth(
  { sheet, options, i18n: { t } }: WriteContext,
  view: View,
  { scale, em, hasFooter }: Layout,
  painter: Painter,
): Box[] {
  const [, , width, height] = canvasBoxOf(view.box, scale);
  const inset = (FOOTER_HEIGHT / 2) * em;
  const start: Point = hasFooter ? [em / 12, height + inset] : [inset, height - inset];
  const bar = scaleBarOf(
    view,
    [view.box[0] + inset / scale, view.box[1] + (height - inset) / scale],
    options,
  );
  const boxes: Box[] = [];
  // Where the scale varies, a bar is true only on the spot where it was measured.
  if (bar && (bar.isUniform || !hasFooter)) {
    const values = { length: bar.text };
    const uniformText = view.image && sheet.details.length ? t('markup.barExceptDetails', values) : bar.text;
    boxes.push(
      painter.scaleBar(
        start,
        bar.pixels * scale,
        bar.isUniform ? uniformText : t('markup.barOnlyHere', values),
      ),
    );
  }
  const north = northOf(view);
  if (north !== undefined)
    boxes.push(painter.northArrow([width - inset, start[1]], north, t('markup.north')));
  return boxes;
}

/** How much of a plan's lines and text lies in a box of the canvas. A photo has no blank places to prefer. */
async function inkFinderOf(
  context: WriteContext,
  { image, box, stretch = 1 }: View,
  scale: number,
): Promise<LabelSpace['inkIn']> {
  if (image?.kind !== 'plan') return undefined;
  const ink = await InkMap.of(image, graphicsOf(context), context.pace);
  const onPicture = (edge: number, i: number): number => (box[i % 2] + edge / scale) / (i % 2 ? stretch : 1);
  return (onCanvas) => ink.inkIn(onCanvas.map(onPicture) as Box) || 0;
}

/** A view's picture with its shapes, their labels, a scale bar and a north arrow, and the shapes that got a label. */
export async function markUp(
  context: WriteContext,
  view: View,
  layout: Layout,
): Promise<{ canvas: Canvas; labelled: Set<Measurement> }> {
  const { pace } = context;
  const { box } = view;
  const { scale, em, hasFooter } = layout;
  const toCanvas = ([x, y]: Point): Point => [(x - box[0]) * scale, (y - box[1]) * scale];
  const bounds = canvasBoxOf(box, scale);
  const footer = hasFooter ? Math.round(FOOTER_HEIGHT * em) : 0;
  const canvas = await drawPicture(context, view, scale, paceWithin(pace, 0, 0.3), footer);
  const inkIn = await inkFinderOf(stageOf(context, 0.3, 0.4), view, scale);
  const surface = new CanvasSurface(canvas);
  const painter = new Painter(surface, em);
  const paintEach = <Item>(
    items: Item[],
    from: number,
    to: number,
    paint: (item: Item) => void,
  ): Promise<void[]> =>
    mapPaced(items, paceWithin(pace, from, to), (item) => {
      paint(item);
      graphicsOf(context).flush?.(canvas);
    });

  await paintEach(view.traces, 0.4, 0.6, (trace) => painter.shape(mapTrace(trace, toCanvas)));
  surface.fill([rectangle(0, bounds[3], bounds[2], bounds[3] + footer)], WHITE);
  const reserved = drawScaleAndNorth(context, view, layout, painter);
  const requests = layout.requests.map((request) => mapTrace(request, toCanvas));
  const placed = await placeLabels(
    requests,
    painter,
    { bounds, reserved, inkIn },
    paceWithin(pace, 0.6, 0.8),
  );
  const labels = placed.filter((label) => !!label);
  await paintEach(labels, 0.8, 0.85, (label) => painter.leader(label));
  await paintEach(labels, 0.85, 1, (label) => painter.label(label));
  return { canvas, labelled: new Set(requests.filter((_, i) => placed[i]).map(({ shape }) => shape)) };
}
