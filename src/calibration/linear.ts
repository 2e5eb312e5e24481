/** A symmetric positive definite matrix, inverted. Matrices are flat, row by row. */
export interface Inverse {
  matrix: Float64Array;
  /** Of the matrix that was inverted. */
  logDeterminant: number;
}

/**
 * Inverts the rows and columns `free` of a matrix by Gauss-Jordan elimination; the others come out zero.
 * Reads the lower triangle. Returns nothing where that part is singular.
 */
export function invert(lower: Float64Array, size: number, free: readonly number[]): Inverse | undefined {
  const matrix = new Float64Array(size * size);
  for (const i of free)
    for (const k of free) matrix[i * size + k] = lower[i > k ? i * size + k : k * size + i];
  let logDeterminant = 0;
  for (const p of free) {
    const pivot = matrix[p * size + p];
    if (!(pivot > 1e-13 * lower[p * size + p] && pivot < Infinity)) return undefined;
    logDeterminant += Math.log(pivot);
    matrix[p * size + p] = 1;
    for (const k of free) matrix[p * size + k] /= pivot;
    for (const i of free) {
      if (i === p) continue;
      const factor = matrix[i * size + p];
      matrix[i * size + p] = 0;
      for (const k of free) matrix[i * size + k] -= factor * matrix[p * size + k];
    }
  }
  return { matrix, logDeterminant };
}

/** Adds `weight` times the outer product of a vector with itself to the lower triangle's rows and columns `free`, in rising order. */
export function addOuter(
  lower: Float64Array,
  vector: ArrayLike<number>,
  weight: number,
  free: readonly number[],
): void {
  const size = vector.length;
  for (let a = 0; a < free.length; a++) {
    const scaled = weight * vector[free[a]];
    const row = free[a] * size;
    for (let b = 0; b <= a; b++) lower[row + free[b]] += scaled * vector[free[b]];
  }
}

/** aᵀ M b */
export function bilinear(matrix: Float64Array, a: Float64Array, b: Float64Array): number {
  const size = a.length;
  let sum = 0;
  for (let i = 0; i < size; i++) {
    if (matrix[i * size + i] === 0) continue;
    let row = 0;
    for (let k = 0; k < size; k++) row += matrix[i * size + k] * b[k];
    sum += a[i] * row;
  }
  return sum;
}

export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const product = new Float64Array(size);
  for (let i = 0; i < size; i++)
    for (let k = 0; k < size; k++) product[i] += matrix[i * size + k] * vector[k];
  return product;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Solves A X = B for any square A, given by rows, with partial pivoting. Nothing where A is singular. */
export function solveAll(
  left: readonly ArrayLike<number>[],
  right: readonly ArrayLike<number>[],
): Float64Array[] | undefined {
  const size = left.length;
  const rows = left.map((row, i) => Float64Array.from([...Array.from(row), ...Array.from(right[i])]));
  const largest = rows.reduce(
    (most, row) => row.subarray(0, size).reduce((a, b) => Math.max(a, Math.abs(b)), most),
    0,
  );
  for (let p = 0; p < size; p++) {
    let best = p;
    for (let i = p + 1; i < size; i++) if (Math.abs(rows[i][p]) > Math.abs(rows[best][p])) best = i;
    if (!(Math.abs(rows[best][p]) > 1e-13 * largest)) return undefined;
    const pivot = rows[best].map((value) => value / rows[best][p]);
    rows[best] = rows[p];
    rows[p] = pivot;
    for (const row of rows) {
      const factor = row[p];
      if (row !== pivot && factor) for (let k = p; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  }
  return rows.map((row) => row.subarray(size));
}
