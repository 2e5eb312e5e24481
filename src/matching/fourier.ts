import FFT from 'fft.js';

/** Complex numbers on a square grid that wraps around, row by row, each as its real and imaginary part. */
export type Grid = Float32Array;

/** The spectra of a template and of the window in which it is looked for. */
export type Spectra = readonly [template: Grid, window: Grid];

/** Correlates square grids of one size, which is a power of two. */
export class Correlator {
  private readonly fft: FFT;
  private readonly line: Float64Array;
  private readonly transformed: Float64Array;
  private readonly between: Grid;
  private readonly product: Grid;

  constructor(readonly size: number) {
    this.fft = new FFT(size);
    this.line = new Float64Array(2 * size);
    this.transformed = new Float64Array(2 * size);
    this.between = this.grid();
    this.product = this.grid();
  }

  grid(): Grid {
    return new Float32Array(2 * this.size ** 2);
  }

  /** Replaces a grid by its spectrum. */
  transform(grid: Grid): Grid {
    this.transformRows(grid, this.between, this.size);
    this.transformRows(this.between, grid, this.size);
    return grid;
  }

  /**
   * Two correlations for the price of one: as only their real parts are needed, one can be the imaginary part of the
   * other. At the cell (x, y), the result has the sum of products of the template, moved by that much, with the window.
   * It is good until the next call.
   */
  correlate([a, aWindow]: Spectra, [b, bWindow]: Spectra): Grid {
    const { size, product } = this;
    const [last, norm] = [size - 1, 0.5 / size ** 2];
    for (let row = 0; row <= size / 2; row++)
      for (let column = 0; column < size; column++) {
        const k = 2 * (row * size + column);
        const m = 2 * ((-row & last) * size + (-column & last));
        // The spectrum of a real part is the mean of that at k and the conjugate of that at -k, here m.
        const aReal =
          a[k] * aWindow[k] + a[k + 1] * aWindow[k + 1] + a[m] * aWindow[m] + a[m + 1] * aWindow[m + 1];
        const aImaginary =
          a[k] * aWindow[k + 1] - a[k + 1] * aWindow[k] - a[m] * aWindow[m + 1] + a[m + 1] * aWindow[m];
        const bReal =
          b[k] * bWindow[k] + b[k + 1] * bWindow[k + 1] + b[m] * bWindow[m] + b[m + 1] * bWindow[m + 1];
        const bImaginary =
          b[k] * bWindow[k + 1] - b[k + 1] * bWindow[k] - b[m] * bWindow[m + 1] + b[m + 1] * bWindow[m];
        // With k and m exchanged, the forward transform is the inverse one.
        product[m] = norm * (aReal - bImaginary);
        product[m + 1] = norm * (bReal + aImaginary);
        product[k] = norm * (aReal + bImaginary);
        product[k + 1] = norm * (bReal - aImaginary);
      }
    return this.transform(product);
  }

  /** Transforms each row, and writes it as a column. */
  private transformRows(from: Grid, to: Grid, size: number): void {
    const { fft, line, transformed } = this;
    for (let row = 0; row < size; row++) {
      for (let i = 0, at = 2 * row * size; i < 2 * size; i++) line[i] = from[at++];
      fft.transform(transformed, line);
      for (let i = 0, at = 2 * row; i < 2 * size; i += 2, at += 2 * size) {
        to[at] = transformed[i];
        to[at + 1] = transformed[i + 1];
      }
    }
  }
}
