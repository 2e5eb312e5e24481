import { labelOf } from '../../i18n/describe-measurement.js';
import { clamp } from '../../geometry/numbers.js';
import { reportMessage } from '../../messages/en/report.js';
import { mapPaced, paceWithin } from '../../pacer.js';
import { finishedOf, recordOf } from '../../project/record.js';
import { surveyOf } from '../../project/survey.js';
import { shorten } from '../../shorten.js';
import { graphicsOf, largestScale, stageOf, type WriteContext, type Writer } from './context.js';
import { markUp, MAX_NAME_LENGTH } from './markup/markup.js';
import type { LabelRequest } from './markup/place-labels.js';
import { inProportion, mapView, pictureView, type Trace } from './markup/view.js';

/** In pixels, of the longer side: enough for the labels or a drawing's small print, and no more than a page can show. */
const SIDES = { min: 1600, minForPaper: 3600, max: 6000 };
/** The longer side in ems, at which a few labels read well on a screen that shows the whole picture. */
const SIDE_IN_EMS = 92;
/** More labels than this shrink, so that together they cover no more of the picture. */
const FEW_LABELS = 4;
/** In pixels: smaller text cannot be read. */
const MIN_EM = 12;

function requestsFor({ sheet, i18n }: WriteContext, { shape, lines }: Trace): LabelRequest[] {
  const record = recordOf(surveyOf(sheet), shape);
  return (
    record.pairs?.pairs.map((pair, i) => ({
      shape,
      lines: [lines[i]],
      wordings: [[i18n.figure('length', pair)]],
    })) ?? [
      {
        shape,
        lines,
        wordings: [[shorten(shape.name, MAX_NAME_LENGTH), labelOf(i18n, record)].filter(Boolean)],
      },
    ]
  );
}

export const write: Writer = async (context) => {
  const { sheet, pace } = context;
  const tracing = paceWithin(pace, 0, 0.1);
  const view =
    (sheet.image ? undefined : await mapView(sheet, tracing)) ??
    inProportion(await pictureView(sheet, tracing));
  const { image, box, traces } = view;
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const side = image ? Math.max(image.width, image.height) : Math.max(width, height);
  const wanted = clamp(image ? side : 0, image?.paper ? SIDES.minForPaper : SIDES.min, SIDES.max);
  const scale = Math.min(wanted / side, largestScale(width, height));
  const requests = (
    await mapPaced(traces, paceWithin(pace, 0.1, 0.2), (one) => requestsFor(context, one))
  ).flat();
  const shrink = Math.min(1, Math.sqrt(FEW_LABELS / requests.length));
  const em = Math.max(MIN_EM, (shrink * scale * Math.max(width, height)) / SIDE_IN_EMS);
  const { canvas, labelled } = await markUp(stageOf(context, 0.2, 0.9), view, {
    scale,
    em,
    hasFooter: false,
    requests,
  });
  const count = finishedOf(sheet).length - labelled.size;
  if (count) context.note(reportMessage('markup.unlabelled', { count }));
  return [{ ending: '.marked.png', content: await graphicsOf(context).encode(canvas, 'image/png') }];
};
