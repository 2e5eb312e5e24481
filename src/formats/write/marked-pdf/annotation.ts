import { PDFHexString } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, type Box } from '../../../geometry/box.js';
import { SHAPE_KINDS } from '../../../measure/shape.js';
import { rectangle } from '../../../project/extent.js';
import { surveyOf } from '../../../project/survey.js';
import type { Measurement, Sheet } from '../../../project/types.js';
import { encodeRecord, RECORD_KEY } from '../../read/pdf/annotations-record.js';
import { planarArea, planarLength, signedArea } from '../../read/pdf/annotations-size.js';
import { describeDetails, describeQuantities, printReading } from '../../summary.js';
import { faultOf } from '../columns.js';
import type { WriteContext } from '../context.js';
import type { Trace } from '../markup/view.js';
import { Appearance, LEADING, partsOf, type Lettering } from './appearance.js';
import type { FreeSpace } from './free-space.js';
import { placeLabel } from './label.js';
import { measureOf, UNIFORM, uniformScale, type Scale } from './measure.js';
import type { SheetPage } from './pages.js';

/** A page while it is being marked up. */
export interface Marking extends WriteContext {
  target: SheetPage;
  lettering: Lettering;
  space: FreeSpace;
  /** The size of its text, in pixels. */
  size: number;
}

/** The annotation flag that has it printed. */
const PRINT = 4;
/** Letters of a name that a label shows. */
const NAME_LETTERS = 40;
const AUTHOR = 'geo-image-measure';

export const shortened = (name: string): string =>
  [...name.replace(/\s+/g, ' ').trim()]
    .slice(0, NAME_LETTERS + 1)
    .map((letter, i) => (i < NAME_LETTERS ? letter : '…'))
    .join('');

/** Adds an annotation that shows an appearance within a box of pixels. */
export function annotate(
  { page, matrix, toPage }: SheetPage,
  appearance: Appearance,
  box: Box,
  entries: object,
): void {
  const { context } = page.doc;
  const Rect = boundsOf(rectangle(...box).map(toPage));
  const common = { Type: 'Annot', P: page.ref, F: PRINT, T: PDFHexString.fromText(AUTHOR), Rect };
  const annotation = context.obj({ ...common, AP: { N: appearance.finish(matrix, Rect) }, ...entries });
  // pdf-lib's own way to add one would also rewrap the page's content.
  page.node.Annots()!.push(context.register(annotation));
}

/** A polygon annotation has no holes, so each joins the outline by a slit, which leaves the area right. */
function withSlits([outline, ...holes]: readonly Pixel[][]): Pixel[] {
  return holes.reduce((ring, hole) => {
    const opposed = signedArea(hole) * signedArea(outline) > 0 ? hole.toReversed() : hole;
    const gaps = ring.map((point) => planarLength([point, opposed[0]]));
    const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
    return [...ring.slice(0, nearest + 1), ...opposed, opposed[0], ...ring.slice(nearest)];
  }, outline);
}

/** The scale from which a viewer works out the figure that we do, if there is one. */
function scaleFor(sheet: Sheet, shape: Measurement, vertices: Pixel[]): Scale | undefined {
  const survey = surveyOf(sheet);
  const { figure } = survey.read(shape);
  if (!figure || !['length', 'area', 'circle'].includes(shape.type)) return undefined;
  const scale = uniformScale(sheet, survey.detailAt(vertices[0]));
  const [size, power] = shape.type === 'length' ? [planarLength(vertices), 1] : [planarArea(vertices), 2];
  return scale && Math.abs((size * scale.metersPerPixel ** power) / figure.value - 1) < power * UNIFORM
    ? scale
    : undefined;
}

async function draw(
  marking: Marking,
  trace: Trace,
  texts: string[],
  width: number,
): Promise<[Appearance, Box]> {
  const { target, lettering, space, size } = marking;
  const { type, color, doubtful, fillOpacity = 0.16 } = trace.shape;
  const lines = type === 'count' ? trace.lines[0].map((point) => [point]) : trace.lines;
  const appearance = new Appearance(target.page.doc, lettering, fillOpacity);
  const isArea = SHAPE_KINDS[type].dimension === 'area';
  const closed = (ring: Pixel[]): Pixel[] => [...ring, ring[0]];
  if (isArea) appearance.fill(lines, color, true);
  appearance.stroke(isArea ? lines.map(closed) : lines, color, width, doubtful ? 3 * width : 0);
  const widths = texts.map((text) => lettering.widthOf(text) * size);
  const { box, anchor } = placeLabel(
    trace,
    isArea,
    [Math.max(...widths) + size / 2, (texts.length * LEADING + 0.2) * size],
    space,
  );
  space.take(box);
  const middle = (box[0] + box[2]) / 2;
  if (anchor) appearance.stroke([[anchor, [middle, (box[1] + box[3]) / 2]]], color, size / 16);
  appearance.fill([rectangle(...box)], '#ffffff');
  appearance.stroke([closed(rectangle(...box))], color, size / 16);
  for (const [i, text] of texts.entries())
    await appearance.text(text, [middle - widths[i] / 2, box[1] + (i * LEADING + 0.1) * size], size);
  const bounds = boundsOf([...lines.flat(), ...rectangle(...box)]);
  return [appearance, bounds.map((edge, i) => edge + (i < 2 ? -1 : 1) * (width + size / 16)) as Box];
}

/** Adds a measurement as one annotation. Returns false where a viewer is given no scale for a length or an area. */
export async function addMeasurement(marking: Marking, trace: Trace): Promise<boolean> {
  const { sheet, options, target, size } = marking;
  const { shape, lines } = trace;
  const { type, name, group, color, doubtful, lineWidth = 2.5 } = shape;
  const { figure } = surveyOf(sheet).read(shape);
  const reading = (type === 'pairs' && figure ? 'mean ' : '') + printReading(sheet, shape, options);
  const warning = (figure && faultOf(sheet, shape)) ?? (doubtful ? 'check this outline' : '');
  const figures = [reading, ...describeQuantities(sheet, shape, options), warning];
  const width = size * (type === 'count' ? 0.7 : lineWidth / 16);
  const [appearance, box] = await draw(marking, trace, [shortened(name), ...figures].filter(Boolean), width);

  const isInk = type === 'count' || type === 'pairs';
  const strokes =
    type === 'count'
      ? lines[0].map((point) => [point, point])
      : type === 'area'
        ? [withSlits(lines.map((ring) => ring.slice(0, -1)))]
        : lines;
  const coordinates = strokes.map((stroke) => stroke.flatMap(target.toPage));
  const isArea = SHAPE_KINDS[type].dimension === 'area';
  const Subtype = isInk ? 'Ink' : strokes[0].length < 3 ? 'Line' : isArea ? 'Polygon' : 'PolyLine';
  const scale = scaleFor(sheet, shape, strokes[0]);
  const text = (words: string): PDFHexString => PDFHexString.fromText(words);
  annotate(target, appearance, box, {
    Subtype,
    ...(isInk ? { InkList: coordinates } : { [Subtype === 'Line' ? 'L' : 'Vertices']: coordinates[0] }),
    // Told that it is a dimension, a viewer without our scale would use its own.
    ...(scale && { IT: `${Subtype}Dimension`, Measure: measureOf(target, scale, options.units) }),
    NM: text(shape.id),
    Subj: text(group || name || type),
    Label: text(name),
    Contents: text([name, ...figures, ...describeDetails(sheet, shape, options)].filter(Boolean).join('\r')),
    C: partsOf(color),
    BS: { W: width * Math.hypot(...target.matrix.slice(0, 2)), S: doubtful ? 'D' : 'S' },
    [RECORD_KEY]: encodeRecord({ shape, pixels: strokes.flat() }),
  });
  return !!scale || !figure || (!isArea && type !== 'length');
}
