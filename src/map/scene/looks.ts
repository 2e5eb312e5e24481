// The colours and weights of all that is drawn over the picture. The plan has to stay readable beneath it.

import { cached } from '../../cached.js';
import { REFERENCE_COLOR } from '../../editor/colors.js';
import type { LngLat } from '../../geodesy/types.js';
import { isDefaultColor, shownColorOf } from '../../project/naming.js';
import type { Measurement } from '../../project/types.js';

/** Lines on a pane's map, and how they look. Colours are in CSS, and may name a custom property. */
export interface Stroke {
  paths: LngLat[][];
  color: string;
  /** Where the lines differ from the fill. */
  lineColor?: string;
  width: number;
  dashed?: boolean;
  /** The opacity of the ground inside the first path and outside the others. */
  fill?: number;
  /** The opacity of the pale edge that keeps a line visible on a photo. */
  halo?: number;
}

/** Paper stays white in a dark theme, so these have no dark variants. */
export const COLORS = {
  selected: 'var(--gim-accent, #1d5bd8)',
  reference: `var(--gim-reference, ${REFERENCE_COLOR})`,
  muted: '#64748b',
  wrong: '#dc2626',
  here: '#1a73e8',
  /** No shape has this colour, so a snap stands out. */
  snap: '#16a34a',
};

/** In CSS pixels. */
export const WIDTHS = { usual: 2, thin: 1.25, selected: 2.5, amongSelected: 4 };
export const FILLS = { usual: 0.11, selected: 0.18 };

/** A shape follows the page's theme, unless its colour stands for a group or someone has chosen it. */
export function colorOf(shape: Measurement): string {
  const { group } = shape;
  const color = shownColorOf(shape);
  if (color === REFERENCE_COLOR) return COLORS.reference;
  return !group && isDefaultColor(color) ? `var(--gim-shape, var(--gim-accent, ${color}))` : color;
}

/** On a plan an outline runs along walls, which a bold line with a halo would wipe out. A doubtful one stays bold. */
export const asOnPlan = cached((stroke: Stroke): Stroke => ({
  ...stroke,
  width: stroke.dashed ? stroke.width : Math.min(stroke.width, WIDTHS.thin),
  halo: 0,
}));

/** An area keeps its own colour in its fill. A line has no fill, and so keeps it in the line. */
export function asSelected(stroke: Stroke & { shape?: Measurement }, isOneOfSeveral: boolean): Stroke {
  const { width, fill, shape } = stroke;
  return {
    ...stroke,
    width: width + (isOneOfSeveral && !fill ? WIDTHS.amongSelected : WIDTHS.selected) - WIDTHS.usual,
    ...(fill && { lineColor: COLORS.selected, fill: shape?.fillOpacity ?? FILLS.selected }),
  };
}
