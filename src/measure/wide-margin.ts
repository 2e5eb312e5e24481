/** A margin above this share of its figure is wide: it is shown wherever the figure is, and makes a scale a rough one. */
export const WIDE_MARGIN = 0.02;
