export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The middle value. Of an even number it is the lower of the two, so that it is always one of the values. */
export const median = (values: readonly number[]): number =>
  new Float64Array(values).sort()[(values.length - 1) >> 1];

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** Both ends count as within. */
export const isWithin = (value: number, [min, max]: readonly [number, number]): boolean =>
  value >= min && value <= max;
