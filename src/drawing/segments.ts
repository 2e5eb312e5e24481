import Flatbush from 'flatbush';
import type { Point } from '../geometry/point.js';
import type { Drawing } from './types.js';
import type { Box } from '../geometry/box.js';

export const endsOf = ({ segments }: Pick<Drawing, 'segments'>, index: number): [Point, Point] => [
  [segments[4 * index], segments[4 * index + 1]],
  [segments[4 * index + 2], segments[4 * index + 3]],
];

/** Finds segments by where they are. */
export class SegmentIndex {
  private constructor(private readonly tree?: Flatbush) {}

  static of({ segments }: Pick<Drawing, 'segments'>): SegmentIndex {
    if (!segments.length) return new SegmentIndex();
    const tree = new Flatbush(segments.length / 4, undefined, Float32Array);
    for (let at = 0; at < segments.length; at += 4) {
      const [x0, y0, x1, y1] = [segments[at], segments[at + 1], segments[at + 2], segments[at + 3]];
      tree.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
    }
    tree.finish();
    return new SegmentIndex(tree);
  }

  /** From the `data` of one that a worker has built. */
  static from(data?: ArrayBufferLike): SegmentIndex {
    return new SegmentIndex(data && Flatbush.from(data as ArrayBuffer));
  }

  get data(): ArrayBufferLike | undefined {
    return this.tree?.data;
  }

  /** The indices of the segments whose boxes touch a box. */
  search(box: Box): number[] {
    return this.tree?.search(...box) ?? [];
  }

  /** At most `count` of those that are accepted, by how near their boxes are. */
  nearest([x, y]: Point, reach: number, count: number, accept?: (segment: number) => boolean): number[] {
    return this.tree?.neighbors(x, y, count, reach, accept) ?? [];
  }

  near([x, y]: Point, reach: number): number[] {
    return this.search([x - reach, y - reach, x + reach, y + reach]);
  }
}

export interface Vectors {
  drawing: Drawing;
  index: SegmentIndex;
}
