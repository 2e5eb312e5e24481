import { clamp } from '../../../geometry/numbers.js';
import { asLatin1 } from '../../bytes.js';

/** pdf-lib takes about three frames for either of these. */
const [BYTES_PER_TASK, MAX_OBJECTS_PER_TASK] = [2e6, 1500];
const TRAILER_BYTES = 2048;

/**
 * How many objects pdf-lib should parse before the page gets a turn. It counts objects and not bytes, so it would read
 * a large set of scans in one task.
 */
export function parseSpeedFor(bytes: Uint8Array): number {
  const textAt = (start: number): string => asLatin1(bytes.subarray(start, start + TRAILER_BYTES));
  const end = textAt(Math.max(0, bytes.length - TRAILER_BYTES));
  // The number of objects is in the trailer, in the cross-reference stream, or near the start of a linearised file.
  const trailers = end + textAt(Number(/startxref\s+(\d+)/.exec(end)?.[1] ?? 0)) + textAt(0);
  const counts = [...trailers.matchAll(/\/Size\s+(\d+)/g)].map(([, count]) => Number(count));
  if (!counts.length) return MAX_OBJECTS_PER_TASK;
  return clamp(Math.floor((Math.max(...counts) * BYTES_PER_TASK) / bytes.length), 1, MAX_OBJECTS_PER_TASK);
}
