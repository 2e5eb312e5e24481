export { destination } from './geodesy/direct.js';
export { azimuth, distance } from './geodesy/inverse.js';
export type { LngLat } from './geodesy/types.js';
