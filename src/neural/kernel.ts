/** The kernel works on blocks of this many pixels and output channels. */
export const BLOCK = { pixels: 4, channels: 8 } as const;

/** The bytes of a float or of an offset. */
export const WORD = 4;

const PAGE_BYTES = 65_536;

/** The inner loop of a convolution, with the memory that it works in. */
export interface Kernel {
  /** Its memory, with at least this many bytes. Views of an earlier buffer are no longer valid. */
  reserve(bytes: number): ArrayBuffer;
  /**
   * Computes one row of output. All addresses, steps and sizes count bytes.
   * @param inputStep From the input of one output pixel to that of the next.
   * @param inputSize Of one input pixel's channels.
   * @param taps A list of offsets from `input`, one for each cell of the filter.
   * @param weights For each block of output channels, its biases and then its weights by tap and input channel.
   * @param outputSize Of one output pixel's channels.
   * @param floor The least output: 0 for a ReLU.
   */
  convolveRow(
    input: number,
    inputStep: number,
    inputSize: number,
    taps: number,
    tapsEnd: number,
    weights: number,
    output: number,
    outputEnd: number,
    outputSize: number,
    floor: number,
  ): void;
}

/** For a page whose content security policy forbids WebAssembly. It is many times slower. */
export function plainKernel(): Kernel {
  let buffer = new ArrayBuffer(0);
  return {
    reserve: (bytes) => (buffer.byteLength < bytes ? (buffer = new ArrayBuffer(bytes)) : buffer),
    convolveRow(input, inputStep, inputSize, taps, tapsEnd, weights, output, outputEnd, outputSize, floor) {
      const floats = new Float32Array(buffer);
      const offsets = new Int32Array(buffer, taps, (tapsEnd - taps) / WORD);
      const sums = new Float64Array(BLOCK.channels);
      for (let [from, to] = [input, output]; to < outputEnd; from += inputStep) {
        let weight = weights / WORD;
        for (const pixelEnd = to + outputSize; to < pixelEnd; to += BLOCK.channels * WORD) {
          for (let i = 0; i < BLOCK.channels; i++) sums[i] = floats[weight++];
          for (const offset of offsets) {
            for (let at = (from + offset) / WORD, end = at + inputSize / WORD; at < end; at++) {
              const value = floats[at];
              // After a ReLU, about half of all values are zero.
              if (value) for (let i = 0; i < BLOCK.channels; i++) sums[i] += value * floats[weight + i];
              weight += BLOCK.channels;
            }
          }
          for (let i = 0; i < BLOCK.channels; i++) floats[to / WORD + i] = Math.max(floor, sums[i]);
        }
      }
    },
  };
}

/** @param wasm convolve.wat, compiled. */
export async function simdKernel(wasm: Uint8Array<ArrayBuffer>): Promise<Kernel> {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { instance } = await WebAssembly.instantiate(wasm, { env: { memory } });
  return {
    reserve(bytes) {
      const lacking = bytes - memory.buffer.byteLength;
      if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
      return memory.buffer;
    },
    convolveRow: instance.exports.convolveRow as Kernel['convolveRow'],
  };
}
