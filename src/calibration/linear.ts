/** A symmetric positive definite matrix, inverted. Matrices are flat, row by row. */
export interface Inverse {
  matrix: Float64Array;
  /** Of the matrix that was inverted. */
  logDeterminant: number;
}

const SLAB = 4096;
let slab = new ArrayBuffer(0);
let taken = SLAB;

/** A vector cut from a shared buffer. One with a buffer of its own costs more than the sums that it is for. */
export function zeros(length: number): Float64Array {
  if (length > SLAB / 4) return new Float64Array(length);
  if (taken + length > SLAB) {
    slab = new ArrayBuffer(8 * SLAB);
    taken = 0;
  }
  taken += length;
  return new Float64Array(slab, 8 * (taken - length), length);
}

export function copyOf(vector: Float64Array): Float64Array {
  const copy = zeros(vector.length);
  for (let i = 0; i < copy.length; i++) copy[i] = vector[i];
  return copy;
}

// Scratch space for small matrices: a lower triangle without gaps, and one of its columns.
const SMALL = 16;
const packed = new Float64Array(SMALL * SMALL);
const column = new Float64Array(SMALL);

/** Turns a packed triangle into the negative of its inverse in one row and column (Goodnight 1979). */
function sweep(triangle: Float64Array, pivots: Float64Array, count: number, p: number): void {
  const start = (p * (p + 1)) >> 1;
  const share = 1 / triangle[start + p];
  for (let a = 0; a < count; a++) pivots[a] = triangle[a < p ? start + a : ((a * (a + 1)) >> 1) + p];
  for (let a = 0, at = 0; a < count; a++) {
    const factor = pivots[a] * share;
    for (let b = 0; b <= a; b++) triangle[at++] -= factor * pivots[b];
  }
  for (let a = 0; a < count; a++) triangle[a < p ? start + a : ((a * (a + 1)) >> 1) + p] = pivots[a] * share;
  triangle[start + p] = -share;
}

/**
 * Inverts the rows and columns `free`, in rising order, of a matrix; the others stay as they are in `matrix`.
 * Reads the lower triangle. Returns nothing where that part is singular.
 */
export function invert(
  lower: Float64Array,
  size: number,
  free: readonly number[],
  matrix = zeros(size * size),
): Inverse | undefined {
  const count = free.length;
  const triangle = count > SMALL ? new Float64Array(count * count) : packed;
  const pivots = count > SMALL ? new Float64Array(count) : column;
  for (let a = 0, at = 0; a < count; a++)
    for (let b = 0; b <= a; b++) triangle[at++] = lower[free[a] * size + free[b]];
  let logDeterminant = 0;
  for (let p = 0; p < count; p++) {
    const pivot = triangle[(p * (p + 3)) >> 1];
    if (!(pivot > 1e-13 * lower[free[p] * (size + 1)] && pivot < Infinity)) return undefined;
    logDeterminant += Math.log(pivot);
    sweep(triangle, pivots, count, p);
  }
  for (let a = 0, at = 0; a < count; a++)
    for (let b = 0; b <= a; b++)
      matrix[free[a] * size + free[b]] = matrix[free[b] * size + free[a]] = -triangle[at++];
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

/** How many leading rows of a covariance hold anything. */
export function countFilled(matrix: Float64Array, size: number): number {
  let count = size;
  while (count && !matrix[(count - 1) * (size + 1)]) count--;
  return count;
}

/** vᵀ M v, of a symmetric matrix and the first `count` entries. */
export function quadratic(matrix: Float64Array, vector: Float64Array, count: number): number {
  const size = vector.length;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const start = i * size;
    let row = 0;
    for (let k = 0; k < i; k++) row += matrix[start + k] * vector[k];
    sum += vector[i] * (2 * row + matrix[start + i] * vector[i]);
  }
  return sum;
}

/** M v, of the first `count` entries. */
export function multiply(
  matrix: Float64Array,
  vector: Float64Array,
  count = vector.length,
  product = zeros(vector.length),
): Float64Array {
  const size = vector.length;
  for (let i = 0; i < count; i++) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += matrix[i * size + k] * vector[k];
    product[i] = sum;
  }
  return product;
}

/** `dot` for the inner loops of a fit, which are fast only while they see one kind of list. */
export function inner(a: Float64Array, b: Float64Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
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
