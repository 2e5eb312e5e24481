import { loadModule } from '../../load-module.js';
import type { ModelFiles } from './wall-model.js';

/** A worker cannot load the package's files, so its page does that and sends them. */
export async function loadModelFiles(): Promise<ModelFiles> {
  const [weights, kernel] = await Promise.all([
    loadModule(() => import('bytes:../../../models/walls.bin')),
    loadModule(() => import('wasm:../../neural/convolve.wat')),
  ]);
  return { weights: weights.default, kernel: kernel.default };
}
