import { CAMERA_TILT_PRIORS, SHAPE_PRIORS } from '../tuning.js';
import type { CalibrationInput, ImageKind, ModelName, WarpName } from '../types.js';
import { SHEAR, STRETCH, TILT_X, TILT_Y } from './parameters.js';

export interface Model {
  name: ModelName;
  /** The parameters that it frees beyond position, scale and rotation. */
  shape: readonly number[];
  /** The fewest pins that determine it. */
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

/** A model with a normal prior on its shape parameters; see `SHAPE_PRIORS`. */
export interface ShapePrior {
  model: Model;
  stretch: number;
  shear: number;
  tilt: number;
  chance: Record<ImageKind, number>;
  /** Stretch and shear follow from the tilt, by the known camera. */
  usesCamera?: boolean;
}

export const PRIORS: readonly ShapePrior[] = SHAPE_PRIORS.map((prior) => ({
  ...prior,
  model: MODELS.find(({ name }) => name === prior.model)!,
}));

/** A prior that leaves the shape free, for use where a drone's pose gives it. */
export const FLAT_PRIOR: ShapePrior = {
  model: HOMOGRAPHY,
  stretch: Infinity,
  shear: Infinity,
  tilt: Infinity,
  chance: { plan: 1, photo: 1 },
};

export const CAMERA_PRIORS: readonly ShapePrior[] = CAMERA_TILT_PRIORS.map(({ tilt, odds }) => ({
  ...FLAT_PRIOR,
  tilt,
  chance: { plan: odds, photo: odds },
  usesCamera: true,
}));

export const widestPrior = (model: Model): ShapePrior => PRIORS.findLast((prior) => prior.model === model)!;

export const priorSigma = ({ stretch, shear, tilt }: ShapePrior, parameter: number): number =>
  parameter === STRETCH ? stretch : parameter === SHEAR ? shear : tilt;

/** A normal prior on the radial parameters; see `LENS`. */
export interface LensPrior {
  sigmas: readonly number[];
  odds: number;
}
export const kindOf = ({ image, camera }: CalibrationInput): ImageKind =>
  image.kind ?? (camera ? 'photo' : 'plan');
