/** Vectors are plain arrays: making a typed array of a dozen numbers takes longer than computing with it. */
export type Vector = readonly number[];
/** A square matrix in one flat array, row by row. */
export type Matrix = readonly number[];

export interface Inverse {
  matrix: Matrix;
  /** The log of the determinant of the matrix that was inverted. */
  logDeterminant: number;
}

/** Starts out fractional, so that the engine stores it and its copies as floats. */
const ZEROS: Vector = Array.from({ length: 256 }, () => 0.5).fill(0);

export const zeros = (length: number): number[] =>
  length <= ZEROS.length ? ZEROS.slice(0, length) : new Array<number>(length).fill(0);

/** The dot product of the first `count` entries. */
export function dot(a: Vector, b: Vector, count = a.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/** M v, of the first `count` entries. */
export function multiply(matrix: Matrix, vector: Vector, count = vector.length): number[] {
  const size = vector.length;
  const product = zeros(size);
  for (let i = 0; i < count; i++) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += matrix[i * size + k] * vector[k];
    product[i] = sum;
  }
  return product;
}

/** vᵀ M v, of a symmetric matrix and the first `count` entries. */
export function quadratic(matrix: Matrix, vector: Vector, count = vector.length): number {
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

/** M + weight v vᵀ. */
export const plusOuter = (matrix: Matrix, vector: Vector, weight: number): Matrix =>
  matrix.map(
    (value, at) => value + weight * vector[Math.floor(at / vector.length)] * vector[at % vector.length],
  );

/** How many leading rows of a covariance are not zero. */
export function countFilled(matrix: Matrix, size: number): number {
  let count = size;
  while (count && !matrix[(count - 1) * (size + 1)]) count--;
  return count;
}

/** A pivot below this share of its diagonal entry is round-off. */
const MIN_PIVOT = 1e-13;

/**
 * Inverts the rows and columns `free`, in rising order, of a symmetric positive definite matrix, by sweeping
 * (Goodnight 1979). The other entries come out as zero. It reads the lower triangle, and returns nothing where
 * that part is singular.
 */
export function invert(lower: Matrix, size: number, free: readonly number[]): Inverse | undefined {
  const count = free.length;
  const rowStart = (row: number): number => (row * (row + 1)) >> 1;
  const triangle = zeros(rowStart(count));
  for (let a = 0, at = 0; a < count; a++)
    for (let b = 0; b <= a; b++) triangle[at++] = lower[free[a] * size + free[b]];

  const column = zeros(count);
  let logDeterminant = 0;
  for (let p = 0; p < count; p++) {
    const pivot = triangle[rowStart(p) + p];
    if (!(pivot > MIN_PIVOT * lower[free[p] * (size + 1)] && pivot < Infinity)) return undefined;
    logDeterminant += Math.log(pivot);
    for (let a = 0; a < count; a++) column[a] = triangle[a < p ? rowStart(p) + a : rowStart(a) + p];
    for (let a = 0, at = 0; a < count; a++) {
      const factor = column[a] / pivot;
      for (let b = 0; b <= a; b++) triangle[at++] -= factor * column[b];
    }
    for (let a = 0; a < count; a++) triangle[a < p ? rowStart(p) + a : rowStart(a) + p] = column[a] / pivot;
    triangle[rowStart(p) + p] = -1 / pivot;
  }

  const matrix = zeros(size * size);
  for (let a = 0, at = 0; a < count; a++)
    for (let b = 0; b <= a; b++)
      matrix[free[a] * size + free[b]] = matrix[free[b] * size + free[a]] = -triangle[at++];
  return { matrix, logDeterminant };
}

/** Solves A X = B for any square A, given by rows, with partial pivoting. Nothing where A is singular. */
export function solveAll(left: readonly Vector[], right: readonly Vector[]): Vector[] | undefined {
  const size = left.length;
  const rows = left.map((row, i) => [...row, ...right[i]]);
  const largest = left.reduce((max, row) => row.reduce((a, b) => Math.max(a, Math.abs(b)), max), 0);
  for (let p = 0; p < size; p++) {
    let best = p;
    for (let i = p + 1; i < size; i++) if (Math.abs(rows[i][p]) > Math.abs(rows[best][p])) best = i;
    if (!(Math.abs(rows[best][p]) > MIN_PIVOT * largest)) return undefined;
    const pivot = rows[best].map((value) => value / rows[best][p]);
    rows[best] = rows[p];
    rows[p] = pivot;
    for (const row of rows) {
      const factor = row[p];
      if (row !== pivot && factor) for (let k = p; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  }
  return rows.map((row) => row.slice(size));
}
