import { boxesOverlap, type Box } from './box.js';
import { clamp } from './numbers.js';

/** Cells to each side of the origin. All that lies farther out, even at infinity, shares the outermost cells. */
const REACH = 2000;

/** A grid of the boxes that are taken. Unlike flatbush, it accepts more boxes between queries. */
export class BoxIndex {
  private readonly cells = new Map<number, { box: Box; owner?: object }[]>();

  /** @param cellSize Best about the size of a usual box. */
  constructor(private readonly cellSize: number) {}

  add(box: Box, owner?: object): void {
    const entry = { box, owner };
    this.someCell(box, (key) => {
      (this.cells.get(key) ?? this.cells.set(key, []).get(key)!).push(entry);
      return false;
    });
  }

  /** Whether a box overlaps any that was added, apart from those of `owner`. */
  overlaps(box: Box, owner?: object): boolean {
    return this.someCell(
      box,
      (key) =>
        !!this.cells
          .get(key)
          ?.findLast((one) => boxesOverlap(box, one.box) && (!owner || one.owner !== owner)),
    );
  }

  private someCell(box: Box, test: (key: number) => boolean): boolean {
    const [right, bottom] = [this.cellAt(box[2]), this.cellAt(box[3])];
    for (let row = this.cellAt(box[1]); row <= bottom; row++)
      for (let column = this.cellAt(box[0]); column <= right; column++)
        if (test(row * (2 * REACH + 1) + column)) return true;
    return false;
  }

  private cellAt(coordinate: number): number {
    return clamp(Math.floor(coordinate / this.cellSize), -REACH, REACH);
  }
}
