import type { SheetImage } from '../project/types.js';

/** Dots across and down, as the pixels are stored, in a unit of which `perInch` make an inch. */
export interface Resolution {
  dots: number[];
  /** Absent where the file gives only their ratio. */
  perInch?: number;
}

/** By the values of ResolutionUnit in TIFF and EXIF. */
export const UNITS_PER_INCH: Record<number, number | undefined> = { 2: 1, 3: 2.54 };

/** What programs write when they know no better, and what screenshots have. */
const SCREEN_DPI = [72, 96, 120, 144, 192];
const SCANNER_DPI = [75, 100, 150, 200, 240, 300, 400, 600, 1200];
/** No plan is legible below this. */
const MIN_DPI = 50;
/** Pixels that differ from a square by less than `rounding`, or by more than `limit` times, are taken to be square. */
const ASPECT = { rounding: 0.002, onScreen: 0.05, limit: 8 };

/** Whole dots to a centimetre or a metre are a usual resolution that was rounded or cut off. */
function dpiOf(dots: number, perInch: number): number {
  const isRounded = (usual: number): boolean =>
    Number.isInteger(dots) && Math.abs(usual / perInch - dots) < 1;
  return [...SCREEN_DPI, ...SCANNER_DPI].find(isRounded) ?? Number((dots * perInch).toFixed(1));
}

/** What a file's resolutions say of its size on paper. Where two of them differ, one is left from before an edit. */
export function onPaper(
  stated: readonly Resolution[],
  orientation = 1,
): Pick<SheetImage, 'dpi' | 'pixelAspect'> {
  const valid = stated.filter(({ dots }) => dots.every((count) => count > 0 && count < 1e7));
  const inInches = valid.flatMap(({ dots, perInch }) =>
    perInch ? [dots.map((one) => dpiOf(one, perInch))] : [],
  );
  if (!valid.length || inInches.some((pair) => String(pair) !== String(inInches[0]))) return {};
  const dots = inInches[0] ?? valid[0].dots;
  const [across, down] = orientation > 4 ? dots.toReversed() : dots;
  const stretch = Math.max(across / down, down / across);
  const isScreen = dots.some((dpi) => SCREEN_DPI.includes(dpi)) && stretch < 1 + ASPECT.onScreen;
  if (isScreen || stretch > ASPECT.limit) return {};
  return {
    ...(inInches.length && Math.min(across, down) >= MIN_DPI && { dpi: across }),
    ...(stretch > 1 + ASPECT.rounding && { pixelAspect: across / down }),
  };
}
