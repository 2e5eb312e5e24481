import type { Point } from '../../geometry/point.js';
import type { Box } from '../../geometry/box.js';
import { boxAround, BoxIndex, boxOf, areaOf, type Shape } from './geometry.js';
import type { Ink, Line } from './ink.js';
import type { Label } from './labels.js';
import { WallLayer, windowAround, type Region } from './layer.js';
import { straighten } from './outline.js';
import { readingOf, type Reading } from './readings.js';
import { LAYERS, REGIONS } from './tuning.js';
import { findWalls, indexOfStrips, isLong, singleLines, type Strip, type Wall } from './walls.js';

/** The least weight of each layer, from the heaviest. Each adds a fair length of wall to the one before. */
function thresholdsOf(walls: Wall[]): number[] {
  let rest = walls.filter(isLong).sort((a, b) => b.weight - a.weight);
  const thresholds: number[] = [];
  while (rest.length) {
    let length = 0;
    const typical = rest.find((wall) => (length += wall.length) >= LAYERS.leastLength) ?? rest.at(-1)!;
    const threshold = typical.weight / LAYERS.ratio;
    thresholds.push(threshold);
    rest = rest.filter(({ weight }) => weight < threshold);
  }
  return thresholds;
}

/** What has been read from a sheet's ink, once for all its rooms. */
export class Sheet {
  private readonly lines: BoxIndex<Line>;
  private readonly layers: WallLayer[];
  private readonly walls: Wall[];
  private sketchLayers?: WallLayer[];

  constructor(
    readonly ink: Ink,
    readonly labels: BoxIndex<Label>,
  ) {
    this.lines = new BoxIndex(ink.lines, (line) => boxOf(line));
    this.walls = findWalls(this.lines, ink);
    this.layers = this.layersOf(this.walls);
  }

  readingsAt(point: Point, dividers: Strip[]): Reading[] {
    return this.readingsIn(this.layers, point, dividers);
  }

  /** Takes single lines for walls too. Only small rooms count, since the frame of the sheet encloses every point. */
  sketchedReadingsAt(point: Point, dividers: Strip[]): Reading[] {
    this.sketchLayers ??= this.layersOf([...this.walls, ...singleLines(this.ink.lines, this.walls)]).slice(
      0,
      LAYERS.mostForSketch,
    );
    return this.readingsIn(
      this.sketchLayers,
      point,
      dividers,
      windowAround(point, REGIONS.reaches[0]),
    ).filter(({ area }) => area < LAYERS.largestSketched);
  }

  private layersOf(walls: Wall[]): WallLayer[] {
    const { ink, lines } = this;
    return thresholdsOf(walls).map(
      (least) =>
        new WallLayer({ ink, lines, walls: indexOfStrips(walls.filter(({ weight }) => weight >= least)) }),
    );
  }

  private readingsIn(layers: WallLayer[], point: Point, dividers: Strip[], within?: Box): Reading[] {
    const readings: Reading[] = [];
    let [rank, limit]: [number, Box?] = [0, within];
    for (const layer of layers) {
      const regions = layer
        .regionsAt(point, dividers, limit)
        .filter(({ shape }) => areaOf(shape) >= REGIONS.smallest);
      if (!regions.length) continue;
      readings.push(
        ...regions.map((region) => readingOf(this.shapeOf(region), region, rank, dividers, this.labels)),
      );
      // More walls can only make it smaller.
      limit = boxAround(regions[0].shape.outline, REGIONS.margin);
      rank++;
    }
    return readings;
  }

  private shapeOf({ shape }: Region): Shape {
    const [outline, ...holes] = [shape.outline, ...shape.holes].map((ring) =>
      straighten(ring, this.lines, this.ink.tolerance),
    );
    return { outline, holes };
  }
}
