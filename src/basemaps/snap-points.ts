import type { RenderedFeature, SnapPoint } from './types.js';

export function snapPointsOf(_features: readonly RenderedFeature[]): SnapPoint[] {
  return [];
}
