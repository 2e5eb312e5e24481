import type { Box } from '../../geometry/box.js';
import { plainKernel, simdKernel } from '../../neural/kernel.js';
import { Network } from '../../neural/network.js';
import { zeros, type Tensor } from '../../neural/tensor.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { fromDataUrl } from '../../project/data-url.js';
import { luma } from '../../raster/pixels.js';
import { Grid } from './grid.js';

/** The side of a cell in metres, which is the size of a pixel in the model's training. */
export const CELL_SIZE = 0.025;
/** The sides of its input are multiples of this many cells. */
export const INPUT_MULTIPLE = 32;

export const EVEN_ODDS = 0.5;

const CLASSES = ['barrier', 'door', 'window', 'outside'] as const;
const COLORS = 3;

/**
 * The probability of each class. A barrier is a wall, column, railing, door or window, over the wall's full thickness.
 * `door` and `window` have a meaning only on a barrier, and `outside` only off it.
 */
export type Prediction = Record<(typeof CLASSES)[number], Grid>;

/** The weights and the WebAssembly kernel, as `data:` URLs. */
export interface ModelFiles {
  weights: string;
  kernel: string;
}

/** Most logits are so far from zero that a byte holds their probability as 0 or 1, and `Math.exp` is slow. */
const sigmoid = (logit: number): number => (logit < -6 ? 0 : logit > 6 ? 1 : 1 / (1 + Math.exp(-logit)));

/** For each cell, row by row, its place in a tensor that folds two by two cells into its channels. */
function foldedPlaces(width: number, height: number): Uint32Array {
  const places = new Uint32Array(width * height);
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++) places[i++] = (y >> 1) * 2 * width + (x >> 1) * 4 + (y & 1) * 2 + (x & 1);
  return places;
}

function inGrey(colors: Float32Array): Float32Array {
  const greys = new Float32Array(colors.length);
  for (let i = 0; i < greys.length; i += COLORS)
    greys[i] = greys[i + 1] = greys[i + 2] = luma(colors[i], colors[i + 1], colors[i + 2]);
  return greys;
}

/** Tells walls, doors and windows from all else on a plan. training/ describes how it was made. */
export class WallModel {
  private constructor(private readonly network: Network) {}

  static async of({ weights, kernel }: ModelFiles): Promise<WallModel> {
    return new WallModel(
      new Network(fromDataUrl(weights), await simdKernel(fromDataUrl(kernel)).catch(plainKernel)),
    );
  }

  /**
   * The mean of two runs. The second sees the picture upside down and in grey, where the bright pens of CAD drawings
   * look like any others. Where the runs disagree the mean is near a half, so a room there changes with the threshold.
   * @param ink Red, green and blue for each cell of the box, from 0 for white to 1 for black.
   */
  async predict(ink: Tensor, box: Box, pace: Pace): Promise<Prediction> {
    const upright = foldedPlaces(ink.width, ink.height);
    const turned = upright.toReversed();
    const one = await this.logitsOf(ink, upright, paceWithin(pace, 0, 0.5));
    const other = await this.logitsOf(
      { ...ink, values: inGrey(ink.values) },
      turned,
      paceWithin(pace, 0.5, 1),
    );
    const grids = CLASSES.map((name, i) => {
      const grid = new Grid(box);
      const { values } = grid;
      for (let cell = 0; cell < values.length; cell++) {
        const sum =
          sigmoid(one[CLASSES.length * upright[cell] + i]) +
          sigmoid(other[CLASSES.length * turned[cell] + i]);
        values[cell] = (255 * sum + 1) / 2;
      }
      return [name, grid];
    });
    return Object.fromEntries(grids) as Prediction;
  }

  /** Only the barriers, from one run. */
  async predictRoughly(ink: Tensor, box: Box, pace: Pace): Promise<Grid> {
    const places = foldedPlaces(ink.width, ink.height);
    const logits = await this.logitsOf(ink, places, pace);
    const barrier = new Grid(box);
    for (let cell = 0; cell < places.length; cell++)
      barrier.values[cell] = 255 * sigmoid(logits[CLASSES.length * places[cell]]);
    return barrier;
  }

  private async logitsOf(
    { width, height, values }: Tensor,
    places: Uint32Array,
    pace: Pace,
  ): Promise<Float32Array> {
    const input = zeros(width / 2, height / 2, 4 * COLORS);
    for (let cell = 0; cell < places.length; cell++)
      for (let i = 0; i < COLORS; i++) input.values[COLORS * places[cell] + i] = values[COLORS * cell + i];
    return (await this.network.run(input, pace)).values;
  }
}
