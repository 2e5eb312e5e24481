import type { Size } from '../geometry/box.js';
import { depthMessage } from '../messages/en/depth.js';
import { CodedError } from '../coded-error.js';
import type { DepthMap } from './map.js';

/** How a monocular depth model wants its picture, and what it gives. */
export interface ModelSettings {
  /** Default `'depth-anything'`. `'midas'` is its small model and `'dpt'` its larger ones. */
  convention?: 'depth-anything' | 'midas' | 'dpt';
  /** Default `'inverse'`. */
  output?: 'inverse' | 'metric';
  /** The shorter side that it takes, unless the model fixes its size. */
  size?: number;
}

interface Tensor {
  dims: readonly number[];
  getData(): Promise<unknown>;
}

/** The part of onnxruntime-web that is used. */
export interface OnnxRuntime {
  env: { wasm: { proxy?: boolean; numThreads?: number } };
  Tensor: new (type: 'float32', data: Float32Array, dims: number[]) => unknown;
  InferenceSession: {
    create(model: Uint8Array): Promise<{
      inputNames: readonly string[];
      outputNames: readonly string[];
      inputMetadata?: readonly object[];
      run(feeds: never): Promise<Record<string, Tensor>>;
      release(): Promise<void>;
    }>;
  };
}

const IMAGENET = { mean: [0.485, 0.456, 0.406], deviation: [0.229, 0.224, 0.225] };
const CONVENTIONS = {
  'depth-anything': { ...IMAGENET, size: 518, multiple: 14 },
  midas: { ...IMAGENET, size: 256, multiple: 32 },
  dpt: { mean: [0.5, 0.5, 0.5], deviation: [0.5, 0.5, 0.5], size: 384, multiple: 32 },
};
export const CONVENTION_NAMES = Object.keys(CONVENTIONS) as (keyof typeof CONVENTIONS)[];
/** A panorama is squeezed to this many times its shorter side. */
const MAX_ASPECT_RATIO = 3;

export interface Subject extends Size {
  /** The whole picture at this size, as RGBA. */
  pixelsAt(width: number, height: number): Promise<ArrayLike<number>>;
}

/** Runs a model whose input is one picture as 32-bit floats, channels first. */
export async function estimateDepth(
  runtime: OnnxRuntime,
  model: Uint8Array,
  subject: Subject,
  settings: ModelSettings,
): Promise<DepthMap> {
  const { mean, deviation, multiple, size: usual } = CONVENTIONS[settings.convention ?? 'depth-anything'];
  const fail =
    (key: 'depthModel.notLoaded' | 'depthModel.failed') =>
    (cause: Error): never => {
      const reason = String(cause?.message ?? cause).slice(0, 300);
      throw new CodedError('depth-model', depthMessage(key, { reason }), { cause });
    };
  const session = await runtime.InferenceSession.create(model).catch(fail('depthModel.notLoaded'));
  try {
    const { shape = [] } = (session.inputMetadata?.[0] ?? {}) as { shape?: unknown[] };
    const shorter = Math.min(subject.width, subject.height);
    const [height, width] = [subject.height, subject.width].map((side, i) => {
      const fixed = shape[2 + i];
      const wanted = (settings.size ?? usual) * Math.min(MAX_ASPECT_RATIO, side / shorter);
      return typeof fixed === 'number' && fixed > 0
        ? fixed
        : multiple * Math.max(1, Math.round(wanted / multiple));
    });
    const pixels = await subject.pixelsAt(width, height);
    const cells = width * height;
    const input = new Float32Array(3 * cells);
    for (let channel = 0; channel < 3; channel++)
      for (let i = 0; i < cells; i++)
        input[channel * cells + i] = (pixels[4 * i + channel] / 255 - mean[channel]) / deviation[channel];
    const feeds = { [session.inputNames[0]]: new runtime.Tensor('float32', input, [1, 3, height, width]) };
    const output = (await session.run(feeds as never).catch(fail('depthModel.failed')))[
      session.outputNames[0]
    ];
    const values = Float32Array.from((await output.getData()) as ArrayLike<number>);
    const [rows, columns] = output.dims.filter((side) => side > 1);
    if (rows * columns !== values.length)
      throw new CodedError(
        'depth-model',
        depthMessage('depthModel.noSingleMap', { size: output.dims.join(' × ') }),
      );
    return { width: columns, height: rows, values, kind: settings.output ?? 'inverse' };
  } finally {
    await session.release();
  }
}
