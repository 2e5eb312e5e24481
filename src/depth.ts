/**
 * `geo-image-measure/depth` measures in space, from a depth map.
 * @module depth
 */

export { calibrateDepth } from './depth/calibrate.js';
export type { DepthMap } from './depth/map.js';
export type { DepthCalibration, DepthInput } from './depth/types.js';
