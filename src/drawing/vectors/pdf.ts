import type { PDFDocumentProxy } from 'pdfjs-dist';
import { pacer } from '../../pacer.js';
import type { Drawing, TextRun } from '../types.js';
import { DrawingBuilder } from './builder.js';
import type { Transform } from '../../geometry/transform.js';
import { Path } from './path.js';
import { PdfPainter } from './pdf-painter.js';

/** The clock is looked at once in this many operators, which take about a millisecond. */
const OPERATORS_PER_STEP = 1000;

interface Annotation {
  titleObj?: { str: string };
  contentsObj?: { str: string };
  rect: number[];
}

/** AutoCAD draws some fonts as lines, and keeps their text in a note over them. Its box is all that is known. */
function outlinedText({ titleObj, contentsObj, rect }: Annotation, matrix: Transform): TextRun | undefined {
  const text = contentsObj?.str.trim();
  if (titleObj?.str !== 'AutoCAD SHX Text' || !text) return undefined;
  const [left, top, right, bottom] = Path.rectangle(matrix, rect).box;
  const [width, height] = [right - left, bottom - top];
  return height > width && text.length > 1
    ? { text, origin: [right, bottom], direction: [0, -1], length: height, size: width }
    : { text, origin: [left, bottom], direction: [1, 0], length: width, size: height };
}

/**
 * The vectors and the text of a page.
 * @param operators pdf.js's `OPS`. It is loaded in one way in a browser and in another in Node.
 * @returns Nothing past the limit on segments.
 */
export async function readPdfDrawing(
  pdf: PDFDocumentProxy,
  number: number,
  operators: Record<string, number>,
  signal?: AbortSignal,
): Promise<Drawing | undefined> {
  const page = await pdf.getPage(number);
  const [{ fnArray, argsArray }, layers, annotations] = await Promise.all([
    page.getOperatorList(),
    pdf.getOptionalContentConfig(),
    page.getAnnotations() as Promise<Annotation[]>,
  ]);
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const matrix = transform as unknown as Transform;
  const operatorNames = Object.fromEntries(Object.entries(operators).map(([name, code]) => [code, name]));
  const builder = new DrawingBuilder(width, height);
  const painter = new PdfPainter(builder, {
    matrix,
    operatorNames,
    isLayerVisible: (layer) => layers.isVisible(layer),
    fontNamed: (name) => (page.commonObjs.has(name) ? page.commonObjs.get(name) : undefined),
  });
  const methods = painter as unknown as Record<string, ((...args: unknown[]) => void) | undefined>;
  const pace = pacer({ signal });
  for (let i = 0; i < fnArray.length; i++) {
    methods[operatorNames[fnArray[i]]]?.apply(painter, argsArray[i] ?? []);
    if (builder.isOverfull) return undefined;
    if (i % OPERATORS_PER_STEP === 0) await pace();
  }
  const drawing = builder.build();
  return {
    ...drawing,
    texts: [...drawing.texts, ...annotations.flatMap((one) => outlinedText(one, matrix) ?? [])],
  };
}
