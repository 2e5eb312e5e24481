import { tryCalibration } from '../calibration/errors.js';
import { enclosedArea } from '../geodesy/area.js';
import type { LngLat } from '../geodesy/types.js';
import type { Box } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import { areaOf, intersect, subtract, toRings, type Polygons } from './clipping.js';
import { boxAround, pathsWithin, type Footprint } from './footprint.js';
import type { Surface } from './surface.js';
import type { Summand } from './total.js';

/** A smaller share of a footprint than this is what rounding leaves along sides that coincide. */
const MIN_SHARE = 1e-5;

const ringArea = (ring: LngLat[]): number =>
  enclosedArea(
    ring,
    ring.map((_, i) => [i, (i + 1) % ring.length]),
  );

const groundArea = (polygons: LngLat[][][]): number =>
  sum(polygons.map(([outline, ...holes]) => ringArea(outline) - sum(holes.map(ringArea))));

/** What is left of a footprint once others have been taken off it. */
export class Remainder {
  private readonly area: number;
  private box?: Box;

  constructor(
    private readonly footprint: Footprint,
    private readonly polygons = footprint.polygons,
  ) {
    this.area = areaOf(polygons);
  }

  get isEmpty(): boolean {
    return this.isNegligible(this.area);
  }

  get vertexCount(): number {
    return sum(this.polygons.flat().map(({ length }) => length));
  }

  /**
   * What is left without another footprint. It is this same object where that one covers none of it. Clipper can go
   * wrong on tangled outlines, so there is no result unless the parts outside and inside add up.
   */
  without(cover: Footprint): Remainder | undefined {
    const clip = pathsWithin(cover, this.footprint.grid, (this.box ??= boxAround(this.polygons)));
    if (!clip.length) return this;
    const rest = new Remainder(this.footprint, subtract(this.polygons, clip));
    if (rest.area === this.area) return this;
    const mismatch = Math.abs(this.area - rest.area - areaOf(intersect(this.polygons, clip)));
    return this.isNegligible(mismatch) ? rest : undefined;
  }

  /**
   * Its part of the footprint's figure. It keeps all the error of the clicks, since any stretch of the outline may
   * bound it, and the error of the calibration is worked out anew.
   */
  partOf(whole: Summand, surface: Surface): Summand {
    const polygons = this.onGround(this.polygons);
    const share = groundArea(polygons) / groundArea(this.onGround(this.footprint.polygons));
    const calibrationMarginOf = (rings: LngLat[][]): number => {
      const [outline, ...holes] = rings.map((ring) => ring.map(surface.fromGround));
      return surface.area(outline, holes, 0).margin;
    };
    // A circle's rim may pass behind the camera.
    const own =
      whole.shared && (tryCalibration(() => sum(polygons.map(calibrationMarginOf))) ?? whole.shared);
    const shared = Math.max(own, share * whole.shared);
    const clickVariance = Math.max(0, whole.margin ** 2 - whole.shared ** 2);
    return { value: share * whole.value, margin: Math.sqrt(clickVariance + shared ** 2), shared };
  }

  private isNegligible(cells: number): boolean {
    return cells * this.footprint.grid.cellSize ** 2 <= MIN_SHARE * this.footprint.area;
  }

  private onGround(polygons: Polygons): LngLat[][][] {
    return polygons.map((polygon) => toRings(polygon).map((ring) => ring.map(this.footprint.grid.toLngLat)));
  }
}
