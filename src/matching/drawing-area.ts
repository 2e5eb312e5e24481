import { boundsOf, boxArea, padBox, type Box } from '../geometry/box.js';
import { median } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';
import { Gray } from '../raster/gray.js';
import { SHEET } from './tuning.js';

// Two sheets from one office share their frame, title block, legend and logo, and those match perfectly.

/** A coarse grid over a sheet. */
interface Cells {
  columns: number;
  rows: number;
  /** Pixels along a cell's side. */
  side: number;
  /** 1 where something is drawn. */
  ink: Uint8Array;
  /** The brightness of each cell without ink. */
  paper: number[];
}

function cellsOf({ width, height, values }: Gray): Cells {
  const side = Math.max(2, Math.round(Math.max(width, height) / SHEET.cells));
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const ink = new Uint8Array(columns * rows);
  const paper: number[] = [];
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      let [darkest, brightest] = [255, 0];
      // Cells share a pixel with the next, so that no edge falls between them.
      for (let y = row * side; y <= Math.min(height - 1, (row + 1) * side); y++)
        for (
          let at = y * width + column * side, end = y * width + Math.min(width - 1, (column + 1) * side);
          at <= end;
          at++
        ) {
          if (values[at] < darkest) darkest = values[at];
          if (values[at] > brightest) brightest = values[at];
        }
      if (brightest - darkest > SHEET.inkContrast) ink[row * columns + column] = 1;
      else if (brightest) paper.push(brightest);
    }
  return { columns, rows, side, ink, paper };
}

/** The ink without the lines that run along most of the sheet near its edges. */
function withoutFrame({ columns, rows, ink }: Cells): Uint8Array {
  const rest = ink.slice();
  const erase = (count: number, length: number, indexOf: (line: number, along: number) => number): void => {
    for (let line = 0; line < count; line++) {
      if (Math.min(line, count - 1 - line) > SHEET.frameBand * count) continue;
      const cells = Array.from({ length }, (_, along) => indexOf(line, along));
      if (cells.filter((cell) => ink[cell]).length >= SHEET.frameLength * length)
        for (const cell of cells) rest[cell] = 0;
    }
  };
  erase(rows, columns, (row, column) => row * columns + column);
  erase(columns, rows, (column, row) => row * columns + column);
  return rest;
}

/** The groups of inked cells that touch. It uses up the ink. */
function takeFigures(ink: Uint8Array, { columns, rows }: Cells): { box: Box; count: number }[] {
  const figures = [];
  for (let first = 0; first < ink.length; first++) {
    if (!ink[first]) continue;
    ink[first] = 0;
    const cells: Point[] = [[first % columns, Math.floor(first / columns)]];
    for (const [column, row] of cells)
      for (let y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++)
        for (let x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
          if (ink[y * columns + x]) cells.push([x, y]);
          ink[y * columns + x] = 0;
        }
    const [left, top, right, bottom] = boundsOf(cells);
    figures.push({ box: [left, top, right + 1, bottom + 1] as Box, count: cells.length });
  }
  return figures;
}

/** The boxes of the large figures that reach into the middle of the sheet, in pixels. */
function drawingBoxes(cells: Cells): Box[] {
  const { columns, rows, side } = cells;
  const [left, top, right, bottom] = SHEET.middle;
  const central = takeFigures(withoutFrame(cells), cells).filter(
    ({ box }) =>
      box[2] > left * columns && box[3] > top * rows && box[0] < right * columns && box[1] < bottom * rows,
  );
  const most = Math.max(...central.map(({ count }) => count));
  return central
    .filter(({ count }) => count >= SHEET.leastFigure * most)
    .map(({ box }) => padBox(box, SHEET.padding).map((value) => value * side) as Box);
}

export interface DrawingArea {
  /** The picture, with NaN outside the drawing. */
  gray: Gray;
  box: Box;
  /** Its paper is lit unevenly, so a camera took it. */
  isPhotographed: boolean;
}

/** The drawing on a sheet, without its frame and what stands along that. Nothing if the picture is no drawing. */
export function drawingArea(gray: Gray): DrawingArea | undefined {
  const cells = cellsOf(gray);
  const paper = median(cells.paper);
  if (cells.paper.length < SHEET.leastBlank * cells.ink.length || paper < SHEET.darkestPaper)
    return undefined;
  const { width, height } = gray;
  const whole: Box = [0, 0, width, height];
  const even = cells.paper.filter((value) => Math.abs(value - paper) <= SHEET.evenPaper).length;
  if (even < SHEET.leastEven * cells.paper.length) return { gray, box: whole, isPhotographed: true };
  const boxes = drawingBoxes(cells).map(([left, top, right, bottom]): Box => [
    Math.max(0, left),
    Math.max(0, top),
    Math.min(width, right),
    Math.min(height, bottom),
  ]);
  const box = boundsOf(
    boxes.flatMap(([left, top, right, bottom]): Point[] => [
      [left, top],
      [right, bottom],
    ]),
  );
  if (!boxes.length || boxArea(box) < SHEET.leastArea * boxArea(whole))
    return { gray, box: whole, isPhotographed: false };
  const kept = new Gray(width, height);
  kept.values.fill(NaN);
  for (const [left, top, right, bottom] of boxes)
    for (let y = top; y < bottom; y++)
      kept.values.set(gray.values.subarray(y * width + left, y * width + right), y * width + left);
  return { gray: kept, box, isPhotographed: false };
}
