// Runs a convolutional network. The libraries for that are 15 MB (onnxruntime-web) or hardly maintained
// (TensorFlow.js), and we need only one kind of layer.

import type { Pace } from '../pacer.js';
import { convolve, unpackWeights, type Filter } from './convolution.js';
import type { Kernel } from './kernel.js';
import { add, upsample, type Tensor } from './tensor.js';

/** A convolution, and then each step that it asks for, in the order of these fields. Layer n makes tensor n + 1. */
interface Layer extends Filter {
  /** The tensor that it convolves. Tensor 0 is the network's input. */
  input: number;
  upsample: boolean;
  /** A tensor to add. */
  add: number | null;
  relu: boolean;
  /** Of its weights, in bytes from the end of the header. */
  offset: number;
}

export class Network {
  private readonly layers: Layer[];
  private readonly weights: Float32Array[];

  /** @param file The header's length as four bytes, the header as JSON, and then each layer's weights. */
  constructor(
    file: Uint8Array,
    private readonly kernel: Kernel,
  ) {
    const viewFrom = (at: number): DataView => new DataView(file.buffer, file.byteOffset + at);
    const start = 4 + viewFrom(0).getUint32(0, true);
    this.layers = (
      JSON.parse(new TextDecoder().decode(file.subarray(4, start))) as { layers: Layer[] }
    ).layers;
    this.weights = this.layers.map((layer) => unpackWeights(layer, viewFrom(start + layer.offset)));
  }

  /** @param pace Is awaited before each layer, so that a run can be cancelled. */
  async run(input: Tensor, pace?: Pace): Promise<Tensor> {
    const { layers } = this;
    const tensors = new Map([[0, input]]);
    for (const [i, layer] of layers.entries()) {
      await pace?.(i / layers.length);
      const source = tensors.get(layer.input)!;
      const convolved = convolve(
        this.kernel,
        source,
        layer,
        this.weights[i],
        layer.relu && layer.add === null ? 0 : -Infinity,
      );
      const result = layer.upsample ? upsample(convolved) : convolved;
      const made = layer.add === null ? result : add(result, tensors.get(layer.add)!, layer.relu);
      // A tensor can be tens of megabytes, so only those that a later layer reads are kept.
      for (const tensor of tensors.keys())
        if (!layers.slice(i + 1).some((later) => later.input === tensor || later.add === tensor))
          tensors.delete(tensor);
      tensors.set(i + 1, made);
    }
    return tensors.get(layers.length)!;
  }
}
