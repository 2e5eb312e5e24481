import { inner, quadratic } from '../linear.js';
import { PARAMETERS } from '../models/mapping.js';
import { Row } from '../references/reference.js';

// The passes over all rows, where a fit spends its time. Each reads the first `count` parameters.

const NO_ROW = new Row();

/** Adds weighed rows to the lower triangle of a normal matrix and to its right-hand side. */
export function accumulate(
  rows: readonly Row[],
  count: number,
  normal: Float64Array,
  slope: Float64Array,
): void {
  // Two at a time, which halves the writing.
  for (let index = 0; index < rows.length; index += 2) {
    const one = rows[index];
    const other = index + 1 < rows.length ? rows[index + 1] : NO_ROW;
    const first = one.gradient;
    const second = other.gradient;
    for (let i = 0; i < count; i++) {
      const a = one.weight * first[i];
      const b = other.weight * second[i];
      slope[i] += a * one.residual + b * other.residual;
      for (let k = 0, at = i * PARAMETERS; k <= i; k++) normal[at++] += a * first[k] + b * second[k];
    }
  }
}

export function weighedSquares(rows: readonly Row[]): number {
  let sum = 0;
  for (const { weight, residual } of rows) sum += weight * residual * residual;
  return sum;
}

export function logWeights(rows: readonly Row[]): number {
  let sum = 0;
  let product = 1;
  for (const { weight } of rows) {
    product *= weight;
    if (product > 1e-100 && product < 1e100) continue;
    sum += Math.log(product);
    product = 1;
  }
  return sum + Math.log(product);
}

/** Moves the residuals as a small step of the parameters would. */
export function shiftResiduals(rows: readonly Row[], count: number, step: Float64Array): void {
  for (const row of rows) row.residual -= inner(row.gradient, step, count);
}

export function noteLeverages(rows: readonly Row[], count: number, covariance: Float64Array): void {
  for (const row of rows) row.leverage = Math.min(1, row.weight * quadratic(covariance, row.gradient, count));
}
