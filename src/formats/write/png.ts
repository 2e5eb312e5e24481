import { pairsOf } from '../../measure/pairs.js';
import { surveyOf } from '../../project/survey.js';
import { counted, finishedOf, printFigure, printReading } from '../summary.js';
import { graphicsOf, largestScale, type WriteContext, type Writer } from './context.js';
import { markUp, shortName, type Label } from './markup/markup.js';
import { mapView, pictureView, type Trace } from './markup/view.js';

/** In pixels, of the longer side: enough for the labels, and no more than a page can show. */
const SIDES = { least: 1600, drawing: 3600, most: 6000 };
/** The longer side in the pen's units, at which a few labels read well on a screen that shows all of it. */
const SIDE_IN_UNITS = 1100;
/** More labels than this shrink, so that together they cover no more of the picture. */
const FEW_LABELS = 4;

function labelsOf({ sheet, options }: WriteContext, { shape, lines }: Trace): Label[] {
  const { surface } = surveyOf(sheet).read(shape);
  if (shape.type === 'pairs' && surface)
    return pairsOf(shape, surface).pairs.map((pair, i) => ({
      shape,
      lines: [lines[i]],
      wordings: [[printFigure('length', pair, options)]],
    }));
  const figure = printReading(sheet, shape, options) + (shape.doubtful ? ', unsure' : '');
  return [{ shape, lines, wordings: [[shortName(shape), figure].filter(Boolean)] }];
}

export const write: Writer = async (context) => {
  const { sheet } = context;
  const view = (sheet.image ? undefined : mapView(sheet)) ?? pictureView(sheet);
  const { image, box } = view;
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const side = image ? Math.max(image.width, image.height) : Math.max(width, height);
  const wanted = Math.min(SIDES.most, Math.max(image ? side : 0, image?.paper ? SIDES.drawing : SIDES.least));
  const scale = Math.min(wanted / side, largestScale(width, height));
  const labels = view.traces.flatMap((trace) => labelsOf(context, trace));
  const shrink = Math.min(1, Math.sqrt(FEW_LABELS / labels.length));
  const unit = Math.max(1, (shrink * scale * Math.max(width, height)) / SIDE_IN_UNITS);
  const { canvas, labelled } = await markUp(context, view, { scale, unit, hasStrip: false, labels });
  for (const some of counted(finishedOf(sheet).length - labelled.size, 'measurement'))
    context.note(`The picture has no label for ${some}, outside it or too crowded. The report lists all.`);
  return [{ ending: '.marked.png', content: await graphicsOf(context).encode(canvas, 'image/png') }];
};
