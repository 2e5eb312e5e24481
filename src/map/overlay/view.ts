import type { CustomRenderMethodInput, CustomTerrainRenderInput } from 'maplibre-gl';
import { DEGREE, unwrap } from '../../geodesy/ellipsoid.js';
import { toWorld } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { clamp } from '../../geometry/numbers.js';

export type Clip = [x: number, y: number, z: number, w: number];

/** A render target. Projecting here, in 64 bits, keeps the picture still at zooms where a shader's 32 are not enough. */
export interface View {
  /** In device pixels. */
  width: number;
  height: number;
  /** Longitudes run on from the middle of the picture. */
  project(position: LngLat): Clip;
}

/** Mercator has no poles. */
const MAX_LATITUDE = 89.9;

/** `middle` is a longitude on the picture; the copy of the world nearest to `near` gets it. */
function worldPoint([lng, lat]: LngLat, middle: number, near: number): [number, number] {
  return toWorld([unwrap(lng, unwrap(middle, near)), clamp(lat, -MAX_LATITUDE, MAX_LATITUDE)]);
}

function transform(matrix: ArrayLike<number>, x: number, y: number, z: number): Clip {
  const row = (i: number): number => matrix[i] * x + matrix[4 + i] * y + matrix[8 + i] * z + matrix[12 + i];
  // With no depth, neither the near nor the far plane cuts the ground.
  return [row(0), row(1), 0, row(3)];
}

export function screenView(
  gl: WebGL2RenderingContext,
  input: CustomRenderMethodInput,
  middle: number,
  near: number,
): View {
  const { mainMatrix, fallbackMatrix, projectionTransition, clippingPlane } = input.defaultProjectionData;
  const round = input.shaderData.variantName === 'globe' ? projectionTransition : 0;
  const flatMatrix = input.shaderData.variantName === 'globe' ? fallbackMatrix : mainMatrix;
  return {
    width: gl.drawingBufferWidth,
    height: gl.drawingBufferHeight,
    project(position) {
      const flat = transform(flatMatrix, ...worldPoint(position, middle, near), 0);
      if (!round) return flat;
      const [lng, lat] = [position[0] * DEGREE, position[1] * DEGREE];
      const [x, y, z] = [Math.sin(lng) * Math.cos(lat), Math.sin(lat), Math.cos(lng) * Math.cos(lat)];
      const clip = transform(mainMatrix, x, y, z).map(
        (part, i) => flat[i] + round * (part - flat[i]),
      ) as Clip;
      // Depth passes the far plane where the globe turns away.
      const facing = clippingPlane[0] * x + clippingPlane[1] * y + clippingPlane[2] * z + clippingPlane[3];
      clip[2] = round * clip[3] * (1 - facing / 2);
      return clip;
    },
  };
}

/** A tile that MapLibre drapes over terrain. */
export function terrainView(
  { tileID: { canonical }, width, height }: CustomTerrainRenderInput,
  middle: number,
): View {
  const across = 2 ** canonical.z;
  const near = ((canonical.x + 0.5) / across - 0.5) * 360;
  return {
    width,
    height,
    project(position) {
      const [x, y] = worldPoint(position, middle, near);
      return [2 * (x * across - canonical.x) - 1, 1 - 2 * (y * across - canonical.y), 0, 1];
    },
  };
}
