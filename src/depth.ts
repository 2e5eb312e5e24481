export { calibrateDepth } from './depth/calibrate.js';
export type { DepthMap } from './depth/map.js';
export type { DepthCalibration, DepthInput } from './depth/types.js';
