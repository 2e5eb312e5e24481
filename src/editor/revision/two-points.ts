import { distance, scaled, type Point } from '../../geometry/point.js';
import { mean } from '../../geometry/numbers.js';
import { resized, type Picture } from '../../image/picture.js';
import { project, type Pair } from '../../matching/homography.js';
import type { Picked } from '../../project/points.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { alignmentByPoints, type Alignment } from '../../revision/alignment.js';
import { ALIGNMENT } from '../../revision/tuning.js';

/**
 * Two corners that are being marked, each on the old drawing and then on the new one. The pane keeps the old picture's
 * pixels throughout, so the new one is shown shrunk or enlarged to fit into those.
 */
export class TwoPoints {
  /** The old picture's pixels to one of the new one's, as it is shown. */
  private readonly zoom: number;

  constructor(
    readonly old: SheetImage,
    readonly page: Sheet,
    readonly marks: readonly Picked[] = [],
  ) {
    const { width, height } = page.image!;
    this.zoom = Math.min(old.width / width, old.height / height);
  }

  get isComplete(): boolean {
    return this.marks.length === 4;
  }

  /** The next mark goes on the new drawing. */
  get isOnNew(): boolean {
    return this.marks.length % 2 === 1;
  }

  /** The first corner, on the drawing that is shown. */
  get marker(): Point | undefined {
    return this.marks.at(-2)?.point;
  }

  /** Nothing where the corners are too close together. */
  get alignment(): Alignment | undefined {
    return alignmentByPoints(this.pairs, this.sigmas, [this.old, this.page.image!]);
  }

  withMarks(marks: readonly Picked[]): TwoPoints {
    return new TwoPoints(this.old, this.page, marks);
  }

  fitted(revised: Picture): Picture {
    const { width, height } = this.old;
    return { ...resized(revised, this.zoom * revised.width, this.zoom * revised.height), width, height };
  }

  agreesWith({ homography }: Alignment): boolean {
    const { sigma } = this.alignment!;
    return this.pairs.every(
      ({ from, to }) => distance(project(homography, from), to) <= ALIGNMENT.mostMiss * Math.SQRT2 * sigma,
    );
  }

  private get pairs(): Pair[] {
    const { marks, zoom } = this;
    return [0, 2].map((i) => ({ from: marks[i].point, to: scaled(marks[i + 1].point, 1 / zoom) }));
  }

  private get sigmas(): [number, number] {
    const [old, revised] = [0, 1].map((i) => mean([this.marks[i].sigma, this.marks[i + 2].sigma]));
    return [old, revised / this.zoom];
  }
}
