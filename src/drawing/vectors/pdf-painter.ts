import { faded, FAINTEST, GREY, type DrawingBuilder } from './builder.js';
import type { Clip } from './clip.js';
import { IDENTITY, multiply, scaleOf, type Transform } from '../../geometry/transform.js';
import { Path } from './path.js';
import { PLAIN_TEXT, TextCursor, unitsOf, type Font, type Glyph, type TextStyle } from './pdf-text.js';

/** What pdf.js's paths are made of. */
const [MOVE, LINE, CUBIC, QUADRATIC] = [0, 1, 2, 3];

interface State extends TextStyle {
  matrix: Transform;
  clip: Clip;
  lineWidth: number;
  isDashed: boolean;
  strokeColor: number;
  /** Absent for a pattern. */
  fillColor?: number;
  strokeAlpha: number;
  fillAlpha: number;
}

interface Group {
  smask?: unknown;
  bbox?: Iterable<number> | null;
  matrix?: ArrayLike<number> | null;
}

export interface PdfPage {
  matrix: Transform;
  /** The name of each of pdf.js's operators, by its number. */
  operatorNames: Record<number, string>;
  isLayerVisible(layer: unknown): boolean;
  fontNamed(name: string): Font | undefined;
}

function pathOf(data: ArrayLike<number> | null, matrix: Transform): Path {
  const path = new Path(matrix);
  for (let i = 0; data && i < data.length;) {
    const step = data[i++];
    if (step === MOVE) path.moveTo(data[i++], data[i++]);
    else if (step === LINE) path.lineTo(data[i++], data[i++]);
    else if (step === CUBIC) path.curveTo(data[i++], data[i++], data[i++], data[i++], data[i++], data[i++]);
    else if (step === QUADRATIC) path.quadraticTo(data[i++], data[i++], data[i++], data[i++]);
    else path.close();
  }
  return path;
}

const colorOf = (hex: string): number => parseInt(hex.slice(1), 16);

/** Follows a page's operators as a canvas would. Each public method has the name that pdf.js gives its operator. */
export class PdfPainter {
  private state: State;
  private readonly initial: State;
  private readonly stack: State[] = [];
  /** For each open layer, marked passage and group, whether it hides what it holds. */
  private readonly hiding: boolean[] = [];
  private readonly cursor = new TextCursor();
  /** An annotation is someone's markup, whose lines and pictures are no part of the plan. */
  private isInAnnotation = false;
  private pendingClip?: { isEvenOdd: boolean };

  constructor(
    private readonly builder: DrawingBuilder,
    private readonly page: PdfPage,
  ) {
    const paint = {
      lineWidth: 1,
      isDashed: false,
      strokeColor: 0,
      fillColor: 0,
      strokeAlpha: 1,
      fillAlpha: 1,
    };
    this.state = this.initial = { ...PLAIN_TEXT, ...paint, matrix: page.matrix, clip: builder.page };
  }

  save = (): unknown => this.stack.push(this.state);
  restore = (): unknown => (this.state = this.stack.pop() ?? this.state);
  transform = (...matrix: number[]): void => this.set({ matrix: multiply(this.state.matrix, matrix) });
  setLineWidth = (lineWidth: number): void => this.set({ lineWidth });
  setDash = (dashes: number[]): void =>
    this.set({ isDashed: dashes.some((dash, i) => dash > 0 && (i % 2 || dashes.length === 1)) });
  setStrokeRGBColor = (hex: string): void => this.set({ strokeColor: colorOf(hex) });
  setFillRGBColor = (hex: string): void => this.set({ fillColor: colorOf(hex) });
  setStrokeColorN = (): void => this.set({ strokeColor: GREY });
  setFillColorN = (): void => this.set({ fillColor: undefined });
  clip = (): unknown => (this.pendingClip = { isEvenOdd: false });
  eoClip = (): unknown => (this.pendingClip = { isEvenOdd: true });

  beginMarkedContent = (): unknown => this.hiding.push(false);
  beginMarkedContentProps = (tag: string, layer: unknown): unknown =>
    this.hiding.push(tag === 'OC' && !this.page.isLayerVisible(layer));
  endMarkedContent = (): unknown => this.hiding.pop();
  paintFormXObjectEnd = this.restore;

  beginText = (): void => this.cursor.startAt([1, 0, 0, 1, 0, 0]);
  setTextMatrix = (matrix: ArrayLike<number>): void => this.cursor.startAt(matrix);
  moveText = (x: number, y: number): void => this.cursor.nextLine(x, y);
  nextLine = (): void => this.cursor.nextLine(0, -this.state.leading);
  setLeading = (leading: number): void => this.set({ leading });
  setCharSpacing = (charSpacing: number): void => this.set({ charSpacing });
  setWordSpacing = (wordSpacing: number): void => this.set({ wordSpacing });
  setHScale = (percent: number): void => this.set({ stretch: percent / 100 });
  setTextRise = (rise: number): void => this.set({ rise });
  setFont = (font: string, fontSize: number): void =>
    this.set({ fontSize, ...unitsOf(this.page.fontNamed(font)) });

  paintImageXObject = (): void => this.addImage();
  paintInlineImageXObject = this.paintImageXObject;
  paintImageMaskXObject = this.paintImageXObject;

  setGState(entries: [key: string, value: never][]): void {
    for (const [key, value] of entries) {
      if (key === 'LW') this.setLineWidth(value);
      else if (key === 'D') this.setDash(value[0]);
      else if (key === 'Font') this.setFont(value[0], value[1]);
      else if (key === 'CA') this.set({ strokeAlpha: value });
      else if (key === 'ca') this.set({ fillAlpha: value });
    }
  }

  constructPath(operator: number, [data]: [ArrayLike<number> | null]): void {
    const { matrix, clip, lineWidth, isDashed, strokeColor, fillColor, strokeAlpha, fillAlpha } = this.state;
    const name = this.page.operatorNames[operator].toLowerCase();
    const path = pathOf(data, matrix);
    if (name.startsWith('close')) path.close();
    const stroke =
      name.includes('stroke') && strokeAlpha > FAINTEST
        ? { width: lineWidth * scaleOf(matrix), color: faded(strokeColor, strokeAlpha), isDashed }
        : undefined;
    const fill =
      name.includes('fill') && fillAlpha > FAINTEST
        ? {
            color: faded(fillColor ?? GREY, fillAlpha),
            isPattern: fillColor === undefined,
            isEvenOdd: name.includes('eofill'),
          }
        : undefined;
    if (this.isVisible && !this.isInAnnotation) this.builder.addPath(path, { stroke, fill }, clip);
    if (this.pendingClip) this.set({ clip: clip.within(path, this.pendingClip.isEvenOdd) });
    this.pendingClip = undefined;
  }

  paintFormXObjectBegin(matrix: ArrayLike<number> | null, box: number[] | null): void {
    this.save();
    if (matrix) this.set({ matrix: multiply(this.state.matrix, matrix) });
    if (box) this.clipTo(box);
  }

  /** What is drawn into a soft mask does not show itself. pdf.js gives the box of a group here, and not with its form. */
  beginGroup({ smask, bbox, matrix }: Group): void {
    this.save();
    if (bbox) this.clipTo([...bbox], multiply(this.state.matrix, matrix ?? IDENTITY));
    this.hiding.push(!!smask);
  }

  endGroup(): void {
    this.hiding.pop();
    this.restore();
  }

  beginAnnotation(_id: string, box: number[], placement: number[], matrix: number[]): void {
    this.save();
    this.state = this.initial;
    this.isInAnnotation = true;
    if (box) this.clipTo(box);
    this.transform(...placement);
    this.transform(...matrix);
  }

  endAnnotation(): void {
    this.isInAnnotation = false;
    this.restore();
  }

  setLeadingMoveText(x: number, y: number): void {
    this.setLeading(-y);
    this.moveText(x, y);
  }

  showText(glyphs: Glyph[]): void {
    const { state } = this;
    const runs = this.cursor.show(glyphs, state, state.matrix);
    if (this.isVisible) for (const run of runs) this.builder.addText(run, state.clip);
  }

  private get isVisible(): boolean {
    return !this.hiding.includes(true);
  }

  private set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
  }

  private clipTo(box: number[], matrix = this.state.matrix): void {
    this.set({ clip: this.state.clip.within(Path.rectangle(matrix, box)) });
  }

  private addImage(): void {
    const { matrix, clip } = this.state;
    if (this.isVisible && !this.isInAnnotation)
      this.builder.addImage(Path.rectangle(matrix, [0, 0, 1, 1]).box, clip);
  }
}
