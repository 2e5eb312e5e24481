import { expect } from 'vitest';

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function expectNear(value, truth, share) {
  expect(Math.abs(value / truth - 1), `${value} against ${truth}`).toBeLessThan(share);
}

export function expectInside({ value, margin }, truth) {
  expect(Math.abs(value - truth), `${value} ± ${margin} against ${truth}`).toBeLessThanOrEqual(margin);
}

/** The error that an action throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but none was thrown.');
}
