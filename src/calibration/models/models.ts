import { SHEAR, STRETCH, TILT_X, TILT_Y } from './mapping.js';
import type { ImageKind, ModelName, WarpName } from '../types.js';

export interface Model {
  name: ModelName;
  /** The parameters that it frees beyond position, scale and rotation. */
  shape: readonly number[];
  /** Pins that fix it with nothing to spare. */
  pins: number;
}

export const SIMILARITY: Model = { name: 'similarity', shape: [], pins: 2 };
const AFFINE: Model = { name: 'affine', shape: [STRETCH, SHEAR], pins: 3 };
export const HOMOGRAPHY: Model = { name: 'homography', shape: [STRETCH, SHEAR, TILT_X, TILT_Y], pins: 4 };

/** Simplest first. */
export const MODELS = [SIMILARITY, AFFINE, HOMOGRAPHY];
const WARP_NAMES: readonly WarpName[] = ['polynomial2', 'polynomial3', 'thin-plate-spline'];
export const MODEL_NAMES: readonly ModelName[] = [...MODELS.map(({ name }) => name), ...WARP_NAMES];

export const isWarp = (name?: string): name is WarpName => WARP_NAMES.includes(name as WarpName);

/** A model, with how distorted its pictures tend to be and how common they are. */
export interface Variant {
  model: Model;
  /** Prior sigmas of stretch along the image's axes and along its diagonals. */
  stretch: number;
  shear: number;
  /** Prior sigma of the relative change in depth from the middle of the image to its edge. */
  tilt: number;
  share: Record<ImageKind, number>;
  /** Stretch and shear follow from the tilt, by the known camera. */
  byCamera?: boolean;
}

/**
 * One wide prior would charge a slight tilt as much as a steep one, and the margin would then ignore
 * tilts too small to detect. Several widths make a heavy-tailed prior. Each model's widest comes last.
 */
export const VARIANTS: readonly Variant[] = [
  { model: SIMILARITY, stretch: 0, shear: 0, tilt: 0, share: { plan: 0.96, photo: 0.058 } },
  { model: AFFINE, stretch: 0.03, shear: 0.03, tilt: 0, share: { plan: 0.012, photo: 0.02 } },
  // Resized without keeping its proportions.
  { model: AFFINE, stretch: 0.12, shear: 0.002, tilt: 0, share: { plan: 0.01, photo: 0.002 } },
  { model: AFFINE, stretch: 0.3, shear: 0.3, tilt: 0, share: { plan: 0.005, photo: 0.02 } },
  { model: HOMOGRAPHY, stretch: 0.01, shear: 0.01, tilt: 0.04, share: { plan: 0.003, photo: 0.3 } },
  { model: HOMOGRAPHY, stretch: 0.07, shear: 0.07, tilt: 0.22, share: { plan: 0.006, photo: 0.45 } },
  { model: HOMOGRAPHY, stretch: 0.3, shear: 0.3, tilt: 0.8, share: { plan: 0.004, photo: 0.15 } },
];

/** A known camera is nearly always the right one. The others stand for a photo that was cropped or zoomed. */
export const CAMERA_VARIANTS: readonly Variant[] = [
  { tilt: 0.04, share: 4 },
  { tilt: 0.22, share: 8 },
  { tilt: 0.8, share: 8 },
].map(({ tilt, share }) => ({
  model: HOMOGRAPHY,
  stretch: Infinity,
  shear: Infinity,
  tilt,
  share: { plan: share, photo: share },
  byCamera: true,
}));

/** A drone's pose is the prior of everything. */
export const POSED: Variant = {
  model: HOMOGRAPHY,
  stretch: Infinity,
  shear: Infinity,
  tilt: Infinity,
  share: { plan: 1, photo: 1 },
};

/** How much an unknown lens may bend: the prior sigmas of the radial parameters, and its odds against not at all. */
export interface LensVariant {
  sigmas: readonly number[];
  odds: number;
}

/** Phones correct their lenses nearly; webcams, drones and action cameras do not. */
export const LENS_VARIANTS: readonly LensVariant[] = [
  { sigmas: [0.02], odds: 0.08 },
  { sigmas: [0.15, 0.04, 0.04, 0.04], odds: 0.025 },
];

export function widestVariant(model: Model): Variant {
  return VARIANTS.findLast((variant) => variant.model === model)!;
}

export function priorSigma({ stretch, shear, tilt }: Variant, parameter: number): number {
  return parameter === STRETCH ? stretch : parameter === SHEAR ? shear : tilt;
}
