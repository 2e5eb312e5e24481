/** Brightness from 0 to 255, row by row. Its coordinates put the first cell's centre at 0, as OpenCV's do. */
export class Gray {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly values: Float32Array = new Float32Array(width * height),
  ) {}

  static of({ width, height, data }: { width: number; height: number; data: ArrayLike<number> }): Gray {
    const gray = new Gray(width, height);
    for (let i = 0; i < gray.values.length; i++)
      gray.values[i] = 0.299 * data[4 * i] + 0.587 * data[4 * i + 1] + 0.114 * data[4 * i + 2];
    return gray;
  }

  /** Bilinear; the edge goes on outside. */
  at(x: number, y: number): number {
    const { width, height, values } = this;
    const [u, v] = [Math.max(0, Math.min(width - 1.001, x)), Math.max(0, Math.min(height - 1.001, y))];
    const i = Math.floor(v) * width + Math.floor(u);
    const [s, t] = [u % 1, v % 1];
    return (
      (1 - t) * (values[i] + s * (values[i + 1] - values[i])) +
      t * (values[i + width] + s * (values[i + width + 1] - values[i + width]))
    );
  }

  halved(): Gray {
    const half = new Gray(this.width >> 1, this.height >> 1);
    for (let y = 0, i = 0; y < half.height; y++)
      for (let x = 0; x < half.width; x++) half.values[i++] = this.at(2 * x + 0.5, 2 * y + 0.5);
    return half;
  }
}
