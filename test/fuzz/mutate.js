import { expect } from 'vitest';
import { random } from '../../bench/accuracy/scenes.mjs';
import { CodedError } from '../../src/coded-error.js';

/** Set FUZZ to a factor for a longer run. */
export const ROUNDS = Number(process.env.FUZZ ?? 1);

const NUMBERS = '0 -0 -1 1e308 -1e308 1e-320 NaN Infinity 99999999999 90 180 360 0.5 1,5 null'.split(' ');
const PIECES = [
  ...`"'<>&,;:/[]{}()=#%°′\\-+. \t\n\0`,
  '\ud800',
  '__proto__',
  'constructor',
  '((((((((',
  ' '.repeat(300),
];

/** Seeded damage of the kinds that editors, transfers and careless programs do. */
export function mutator(seed) {
  const { between } = random(seed);
  const below = (count) => Math.floor(between(0, count));
  const pick = (list) => list[below(list.length)];
  const once = (text) => {
    const [at, span] = [below(text.length + 1), 1 + below(pick([2, 12, 200]))];
    const number = pick([...text.matchAll(/-?\d+(\.\d+)?/g)]);
    const splice = (from, length, piece) => text.slice(0, from) + piece + text.slice(from + length);
    const renumber = () => (number ? splice(number.index, number[0].length, pick(NUMBERS)) : text);
    return pick([
      renumber,
      renumber,
      renumber,
      () => splice(at, span, ''),
      () => splice(at, 0, text.slice(at, at + span).repeat(1 + below(3))),
      () => splice(at, below(2), pick(PIECES)),
      () => text.slice(0, at),
    ])();
  };
  return {
    below,
    pick,
    text: (text) => Array.from({ length: pick([1, 1, 2, 4]) }).reduce(once, text),
    bytes(original) {
      const bytes = Uint8Array.from(original);
      for (let left = 1 + below(4); left; left--)
        bytes[below(Math.min(bytes.length, pick([64, 400, Infinity])))] = pick([
          0,
          1,
          127,
          128,
          255,
          below(256),
        ]);
      return below(8) ? bytes : bytes.slice(0, below(bytes.length));
    },
  };
}

/** Fails for NaN or an infinity anywhere in some data. */
export function expectFinite(data, input) {
  JSON.stringify(data, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) expect.fail(`${key} is ${value} for ${input}`);
    return value;
  });
}

/** The result of some work, or nothing where it threw a coded error that says something. */
export async function resultOrCode(work, input) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CodedError)) expect.fail(`${error.stack}\nfor ${input}`);
    expect(error.message, input).toMatch(/\w+ \w+/);
    return undefined;
  }
}
