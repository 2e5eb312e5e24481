// A spline through a thousand pins spends nearly all its time here, so this works on typed arrays, four at a time.

/** A pivot below this is round-off, for a matrix whose entries are of the order of one. */
const MIN_PIVOT = 1e-13;

/** The dot product of the entries from `start` to before `end`. */
export function dotBetween(a: Float64Array, b: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += a[i] * b[i];
  return total;
}

/** Overwrites the entries from `start` to before `end` of four vectors v with L⁻¹ v. They share each pass over L. */
function substituteInPlace(
  lower: readonly Float64Array[],
  [a, b, c, d]: readonly Float64Array[],
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) {
    const row = lower[i];
    let restA = a[i];
    let restB = b[i];
    let restC = c[i];
    let restD = d[i];
    for (let k = start; k < i; k++) {
      const entry = row[k];
      restA -= entry * a[k];
      restB -= entry * b[k];
      restC -= entry * c[k];
      restD -= entry * d[k];
    }
    a[i] = restA / row[i];
    b[i] = restB / row[i];
    c[i] = restC / row[i];
    d[i] = restD / row[i];
  }
}

/**
 * The columns of L⁻¹, where L Lᵀ is a symmetric matrix whose lower triangle `entryAt` gives. Column i is zero before
 * entry i, and the dot product of two columns is an entry of the matrix's inverse. Nothing unless the matrix is
 * positive definite.
 */
export function inverseCholesky(
  size: number,
  entryAt: (row: number, column: number) => number,
): Float64Array[] | undefined {
  // Spare vectors fill up the last group of four.
  const vectors = (): Float64Array[] => Array.from({ length: size + 3 }, () => new Float64Array(size));
  const [lower, columns] = [vectors(), vectors()];
  for (let i = 0; i < size; i++) {
    for (let k = 0; k <= i; k++) lower[i][k] = entryAt(i, k);
    columns[i][i] = 1;
  }
  for (let i = 0; i < size; i++) {
    const [row, groupStart] = [lower[i], i - (i % 4)];
    if (i === groupStart) substituteInPlace(lower, lower.slice(i, i + 4), 0, i);
    for (let k = groupStart; k < i; k++) row[k] = (row[k] - dotBetween(row, lower[k], 0, k)) / lower[k][k];
    const pivot = row[i] - dotBetween(row, row, 0, i);
    if (!(pivot > MIN_PIVOT)) return undefined;
    row[i] = Math.sqrt(pivot);
  }
  for (let i = 0; i < size; i += 4) substituteInPlace(lower, columns.slice(i, i + 4), i, size);
  return columns.slice(0, size);
}
