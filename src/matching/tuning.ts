export const FIELD = { contrastRadius: 3, trendRadius: 3, noise: 1, own: 0.3 };
export const SEARCH = {
  tiers: [ { cells: 64, size: 128 }, { cells: 48, size: 128 }, { cells: 48, size: 256 }, { cells: 32, size: 256 } ],
  pooling: 2, turnsPerCell: 1.125, scaleStep: 4.5, fineScaleStep: 2.5, nearScale: 1.6, nearReach: 0.4, distinct: 0.06,
};
export const PATCH = { side: 20, window: 32, extra: 1, leastKnown: 0.7, leastEnergy: 0.02, leastLikeness: 0.1, mostReturnMiss: 1.5 };
export interface Stage { cells: number; spacing: number; pooling: number; tolerance: number; places: number; isMutual?: boolean }
export const STAGES: Stage[] = [
  { cells: 96, spacing: 10, pooling: 2, tolerance: 1.5, places: 24 },
  { cells: 170, spacing: 12, pooling: 2, tolerance: 1.5, places: 6 },
  { cells: 280, spacing: 14, pooling: 1, tolerance: 1.8, places: 3, isMutual: true },
];
export const ALIGNMENT = { mostStretch: 2.5, mostScaleRatio: 4, leastOverlap: 0.2, finestStep: 0.9, perspectiveCost: 2, photoGain: 1.08, planGain: 1.5 };
export const SHEET = { cells: 200, inkContrast: 24, frameBand: 0.2, frameLength: 0.85, middle: [0.2, 0.2, 0.7, 0.7], leastFigure: 0.15, padding: 3,
  leastBlank: 0.45, darkestPaper: 130, evenPaper: 6, leastEven: 0.6, leastArea: 0.02 };
export const FEATURES = { side: 480, levels: 5, square: 20, leastStrength: 4, mostRatio: 0.85, tolerance: 0.008, groupTolerance: 0.03, places: 2, leastAgreeing: 7 };
