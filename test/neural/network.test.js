import wasmUrl from 'wasm:../../src/neural/convolve.wat';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainKernel, simdKernel } from '../../src/neural/kernel.js';
import { Network } from '../../src/neural/network.js';
import { pacer } from '../../src/pacer.js';
import { fromDataUrl } from '../../src/project/data-url.js';

const KERNELS = { SIMD: await simdKernel(fromDataUrl(wasmUrl)), plain: plainKernel() };

/** A network's file, from layers that hold their own `scales`, `biases` and `weights`. */
function networkOf(layers, kernel = KERNELS.SIMD) {
  const data = layers.map(({ scales, biases, weights }) =>
    Buffer.concat([Buffer.from(Float32Array.from([...scales, ...biases]).buffer), Buffer.from(weights)]),
  );
  const defaults = { input: 0, stride: 1, upsample: false, add: null, relu: false };
  const described = layers.map((layer, i) => ({
    ...defaults,
    ...layer,
    offset: Buffer.concat(data.slice(0, i)).length,
  }));
  const header = Buffer.from(JSON.stringify({ layers: described }));
  return new Network(
    Buffer.concat([Buffer.from(Uint32Array.of(header.length).buffer), header, ...data]),
    kernel,
  );
}

const series = (length, seed) => Array.from({ length }, (_, i) => Math.sin(seed + 12.9898 * i * i));

/** The definition of a convolution, one output at a time. */
function convolved({ width, height, channels, values }, { size, stride, relu, scales, biases, weights }) {
  const [outputs, count] = [[], size * size * channels];
  for (let y = 0; y < height; y += stride) {
    for (let x = 0; x < width; x += stride) {
      scales.forEach((scale, output) => {
        let total = biases[output];
        weights.slice(output * count, (output + 1) * count).forEach((weight, i) => {
          const cell = Math.floor(i / channels);
          const [u, v] = [x + (cell % size) - (size - 1) / 2, y + Math.floor(cell / size) - (size - 1) / 2];
          if (u >= 0 && u < width && v >= 0 && v < height)
            total += scale * weight * values[(v * width + u) * channels + (i % channels)];
        });
        outputs.push(relu ? Math.max(0, total) : total);
      });
    }
  }
  return outputs;
}

test.each(Object.keys(KERNELS))(
  'the %s kernel convolves as the definition says, at any size',
  async (name) => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const [size, outputs] = [fc.constantFrom(1, 3, 5), fc.constantFrom(8, 16, 24)];
    const filters = fc.record({ size, outputs, inputs: upTo(9), stride: upTo(2), relu: fc.boolean() });
    const agrees = async (width, height, filter) => {
      const channels = filter.inputs;
      const input = {
        width,
        height,
        channels,
        values: Float32Array.from(series(width * height * channels, 1)),
      };
      const layer = {
        ...filter,
        scales: series(filter.outputs, 2).map((value) => (2 + value) / 500),
        biases: series(filter.outputs, 3),
        weights: series(filter.outputs * channels * filter.size ** 2, 4).map((value) =>
          Math.round(127 * value),
        ),
      };
      const { values } = await networkOf([layer], KERNELS[name]).run(input);
      const expected = convolved(input, layer);
      expect(values).toHaveLength(expected.length);
      expect(Math.max(...expected.map((value, i) => Math.abs(value - values[i])))).toBeLessThan(1e-4);
    };
    await fc.assert(fc.asyncProperty(upTo(11), upTo(6), filters, agrees), { seed: 1, numRuns: 60 });
  },
);

const eight = (value) => Array(8).fill(value);
/** Copies its one input channel to all eight outputs. */
const COPY = { inputs: 1, outputs: 8, size: 1, scales: eight(1), biases: eight(0), weights: eight(1) };
const SQUARE = { width: 2, height: 2, channels: 1, values: Float32Array.of(-2, 1, 3, 5) };

test('a layer upsamples, then adds, and only then cuts off at zero', async () => {
  const { values } = await networkOf([COPY, { ...COPY, stride: 2, upsample: true, add: 1, relu: true }]).run(
    SQUARE,
  );
  expect([...values]).toEqual([0, 0, 1, 3].flatMap(eight));
});

test('a run stops when it is cancelled', async () => {
  const pace = pacer({ signal: AbortSignal.abort() });
  await expect(networkOf([COPY]).run(SQUARE, pace)).rejects.toMatchObject({ name: 'AbortError' });
});
