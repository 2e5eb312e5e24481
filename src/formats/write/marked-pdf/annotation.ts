import { PDFHexString } from '@cantoo/pdf-lib';
import { isDots } from '../../../measure/shape.js';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, padBox, rectangle, type Box } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { planarArea, planarLength, signedArea } from '../../../geometry/polygon.js';
import { scaleOf } from '../../../geometry/transform.js';
import { labelOf } from '../../../i18n/describe-measurement.js';
import { describeDetails, describeQuantities } from '../../../i18n/describe-details.js';
import { describeOpenings } from '../../../i18n/describe-openings.js';
import { shownColorOf } from '../../../project/naming.js';
import { recordOf, type MeasurementRecord } from '../../../project/record.js';
import { surveyOf } from '../../../project/survey.js';
import type { Sheet } from '../../../project/types.js';
import { shorten } from '../../../shorten.js';
import { encodeRecord, RECORD_KEY } from '../../read/pdf/annotations-record.js';
import type { WriteContext } from '../context.js';
import { Painter, type Label } from '../markup/painter.js';
import { isArea, type Trace } from '../markup/view.js';
import type { PdfFile } from '../pdf/file.js';
import { channelsOf, type PdfSurface } from '../pdf/surface.js';
import { MAX_SCALE_ERROR, measureOf, uniformScale, type Scale } from './measure.js';
import type { SheetPage } from './pages.js';

/** A page while it is being marked up. */
export interface Marking extends WriteContext {
  target: SheetPage;
  file: PdfFile;
  /** The labels' text size, in the picture's pixels. */
  em: number;
}

/** The annotation flag that has it printed. */
const PRINT = 4;
/** In characters, on a label or in the legend. */
export const MAX_NAME_LENGTH = 40;
const AUTHOR = 'geo-image-measure';

/** Adds an annotation that shows a drawing within a box of the picture's pixels. */
export function annotate(
  { page, transform, toPage }: SheetPage,
  appearance: PdfSurface,
  box: Box,
  entries: object,
): void {
  const { context } = page.doc;
  const Rect = boundsOf(rectangle(...box).map(toPage));
  const common = { Type: 'Annot', P: page.ref, F: PRINT, T: PDFHexString.fromText(AUTHOR), Rect };
  const annotation = context.obj({ ...common, AP: { N: appearance.toForm(transform, Rect) }, ...entries });
  // pdf-lib's own way to add one would also rewrap the page's content.
  page.node.Annots()!.push(context.register(annotation));
}

/** A polygon annotation has no holes, so each joins the outline by a slit, which leaves the area right. */
function withSlits([outline, ...holes]: readonly Pixel[][]): Pixel[] {
  return holes.reduce((ring, hole) => {
    const opposed = signedArea(hole) * signedArea(outline) > 0 ? hole.toReversed() : hole;
    const lengths = ring.map((point) => distance(point, opposed[0]));
    const nearest = lengths.reduce((best, length, i) => (length < lengths[best] ? i : best), 0);
    return [...ring.slice(0, nearest + 1), ...opposed, opposed[0], ...ring.slice(nearest)];
  }, outline);
}

/** The scale from which a viewer works out the same figure as ours, if there is one. */
function scaleFor(
  sheet: Sheet,
  { survey, shape, figure }: MeasurementRecord,
  vertices: Pixel[],
): Scale | undefined {
  if (!figure || !['length', 'area', 'circle'].includes(shape.type)) return undefined;
  const scale = uniformScale(sheet, survey.detailAt(vertices[0]));
  const [size, power] = shape.type === 'length' ? [planarLength(vertices), 1] : [planarArea(vertices), 2];
  return scale &&
    Math.abs((size * scale.metersPerPixel ** power) / figure.value - 1) < power * MAX_SCALE_ERROR
    ? scale
    : undefined;
}

function figureLinesOf({ i18n }: Marking, record: MeasurementRecord): string[] {
  const figure = labelOf(i18n, record);
  return [record.pairs ? i18n.t('label.mean', { figure }) : figure, ...describeQuantities(i18n, record)];
}

export function labelLinesOf(marking: Marking, { shape }: Trace): string[] {
  const figures = figureLinesOf(marking, recordOf(surveyOf(marking.sheet), shape));
  return [shorten(shape.name, MAX_NAME_LENGTH), ...figures].filter(Boolean);
}

/** Adds a measurement as one annotation. Returns false where a viewer is given no scale for a length or an area. */
export function addMeasurement(marking: Marking, trace: Trace, label?: Label): boolean {
  const { sheet, options, i18n, target, file, em } = marking;
  const { shape, lines } = trace;
  const { type, name, group, doubtful } = shape;
  const record = recordOf(surveyOf(sheet), shape);

  const appearance = file.newSurface();
  // On paper, a casing would hide the drawing's own line, which a reader wants to check ours against.
  const painter = new Painter(appearance, em, !sheet.image?.paper);
  painter.shape(trace);
  if (label) {
    painter.leader(label);
    painter.label(label);
  }
  const width = painter.strokeWidthOf(trace);
  const box = padBox(boundsOf([...lines.flat(), ...(label ? rectangle(...label.box) : [])]), width + em / 3);

  const isInk = isDots(type) || type === 'pairs';
  const strokes = isDots(type)
    ? lines[0].map((point) => [point, point])
    : isArea(trace)
      ? [withSlits(lines.map((ring) => ring.slice(0, -1)))]
      : lines;
  const coordinates = strokes.map((stroke) => stroke.flatMap(target.toPage));
  const Subtype = isInk ? 'Ink' : strokes[0].length < 3 ? 'Line' : isArea(trace) ? 'Polygon' : 'PolyLine';
  const scale = scaleFor(sheet, record, strokes[0]);
  const text = (words: string): PDFHexString => PDFHexString.fromText(words);
  const contents = [
    name,
    ...figureLinesOf(marking, record),
    ...describeDetails(i18n, record),
    ...describeOpenings(i18n, [record]),
  ];
  annotate(target, appearance, box, {
    Subtype,
    ...(isInk ? { InkList: coordinates } : { [Subtype === 'Line' ? 'L' : 'Vertices']: coordinates[0] }),
    // It is called a dimension only together with our scale, or else a viewer would measure it with its own.
    ...(scale && { IT: `${Subtype}Dimension`, Measure: measureOf(target, scale, options.units) }),
    NM: text(shape.id),
    Subj: text(group || i18n.name(shape)),
    Label: text(name),
    Contents: text(contents.filter(Boolean).join('\r')),
    C: channelsOf(shownColorOf(shape)),
    BS: { W: width * scaleOf(target.transform), S: doubtful ? 'D' : 'S' },
    [RECORD_KEY]: encodeRecord({ shape: { ...shape, photos: undefined }, pixels: strokes.flat() }),
  });
  return !!scale || !record.figure || (!isArea(trace) && type !== 'length');
}
