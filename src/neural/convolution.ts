import { BLOCK, WORD, type Kernel } from './kernel.js';
import { zeros, type Tensor } from './tensor.js';

export interface Filter {
  /** The numbers of its channels. `outputs` is a multiple of the kernel's block. */
  inputs: number;
  outputs: number;
  /** Its side in cells, which is odd. The input is padded with zeros, so that a stride of 1 keeps its size. */
  size: number;
  stride: number;
}

/**
 * A filter's biases and weights, in the order in which the kernel reads them.
 * @param stored A scale for each output and then a bias for each, as floats. The weights follow as bytes, by output,
 * row, column and input. A weight is its byte times its output's scale.
 */
export function unpackWeights({ inputs, outputs, size }: Filter, stored: DataView): Float32Array {
  const count = size * size * inputs;
  const result = new Float32Array(outputs * (1 + count));
  for (let output = 0; output < outputs; output++) {
    const inBlock = output % BLOCK.channels;
    const start = (output - inBlock) * (1 + count) + inBlock;
    const scale = stored.getFloat32(WORD * output, true);
    result[start] = stored.getFloat32(WORD * (outputs + output), true);
    for (let i = 0; i < count; i++)
      result[start + BLOCK.channels * (1 + i)] =
        scale * stored.getInt8(2 * WORD * outputs + output * count + i);
  }
  return result;
}

/** @param floor The least result: 0 for a ReLU. */
export function convolve(
  kernel: Kernel,
  { width, height, channels, values }: Tensor,
  { outputs, size, stride }: Filter,
  weights: Float32Array,
  floor: number,
): Tensor {
  const result = zeros(Math.ceil(width / stride), Math.ceil(height / stride), outputs);
  const padding = size >> 1;
  const blockWidth = Math.ceil(result.width / BLOCK.pixels) * BLOCK.pixels;
  const paddedRow = (blockWidth * stride + 2 * padding) * channels;
  const taps = Array.from(
    { length: size * size },
    (_, tap) => WORD * (Math.floor(tap / size) * paddedRow + (tap % size) * channels),
  );

  // The kernel's memory holds the weights, one row of output, the taps and the padded input. These count words.
  const outputAt = weights.length;
  const tapsAt = outputAt + blockWidth * outputs;
  const inputAt = tapsAt + taps.length;
  const end = inputAt + (height + 2 * padding) * paddedRow;
  const memory = new Float32Array(kernel.reserve(WORD * end));
  memory.set(weights);
  new Int32Array(memory.buffer).set(taps, tapsAt);
  memory.fill(0, inputAt, end);
  for (let y = 0; y < height; y++) {
    const row = values.subarray(y * width * channels, (y + 1) * width * channels);
    memory.set(row, inputAt + (y + padding) * paddedRow + padding * channels);
  }

  const outputRow = memory.subarray(outputAt, outputAt + result.width * outputs);
  for (let y = 0; y < result.height; y++) {
    kernel.convolveRow(
      WORD * (inputAt + y * stride * paddedRow),
      WORD * stride * channels,
      WORD * channels,
      WORD * tapsAt,
      WORD * inputAt,
      0,
      WORD * outputAt,
      WORD * tapsAt,
      WORD * outputs,
      floor,
    );
    result.values.set(outputRow, y * outputRow.length);
  }
  return result;
}
