import { parseArgs } from 'node:util';
import { CodedError } from '../coded-error.js';
import type { Point } from '../geometry/point.js';

export class UsageError extends CodedError<'usage'> {
  constructor(message: string) {
    super('usage', message);
  }
}

const text = { type: 'string' } as const;
const list = { type: 'string', multiple: true } as const;
const flag = { type: 'boolean' } as const;

const OPTIONS = {
  point: list,
  line: list,
  area: list,
  pairs: list,
  room: list,
  patch: list,
  snap: text,
  expect: text,
  height: text,
  'door-height': text,
  'window-height': text,
  pitch: text,
  rectangle: list,
  straight: list,
  camera: text,
  focal: text,
  'no-pose': flag,
  depth: text,
  'depth-scale': text,
  'depth-model': text,
  'depth-convention': text,
  pin: list,
  distance: list,
  'known-room': text,
  scale: text,
  dpi: text,
  model: text,
  kind: text,
  near: text,
  'pixel-accuracy': text,
  crs: text,
  columns: text,
  swap: flag,
  'no-swap': flag,
  pages: text,
  sheet: text,
  'pdf-unit': text,
  password: text,
  encoding: text,
  format: text,
  output: { ...text, short: 'o' },
  'to-crs': text,
  paper: text,
  from: text,
  to: text,
  appendix: flag,
  lang: text,
  force: flag,
  units: text,
  json: flag,
  help: { ...flag, short: 'h' },
} as const;

const SHAPE_FLAGS = ['point', 'line', 'area', 'pairs', 'room', 'patch'] as const;

type Config = { options: typeof OPTIONS; allowPositionals: true; tokens: true };
export type Flags = ReturnType<typeof parseArgs<Config>>['values'];

export interface Invocation {
  command?: string;
  paths: string[];
  flags: Flags;
  /** In the order given. */
  shapes: { name: (typeof SHAPE_FLAGS)[number]; value: string }[];
}

export function parseInvocation(given: readonly string[]): Invocation {
  // Node would take a negative number for a flag.
  const args = given.reduce<string[]>(
    (list, arg) =>
      /^-[\d.]/.test(arg) && /^--[a-z-]+$/.test(list.at(-1) ?? '')
        ? list.with(-1, `${list.at(-1)}=${arg}`)
        : [...list, arg],
    [],
  );
  try {
    const {
      values,
      positionals: [command, ...paths],
      tokens,
    } = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
    const shapes = tokens.filter(
      (token) => token.kind === 'option' && SHAPE_FLAGS.some((name) => name === token.name),
    );
    return { command, paths, flags: values, shapes: shapes as Invocation['shapes'] };
  } catch (error) {
    throw new UsageError(`${(error as Error).message.replace(/\.\s.*/s, '')}.`);
  }
}

/** The numbers in a flag's value, parted by commas or spaces. */
export function numbersIn(
  flagName: string,
  value: string,
  form: string,
  isRightCount: (count: number) => boolean,
): number[] {
  const numbers = value
    .trim()
    .split(/\s*[,\s]\s*/)
    .map((part) => Number(part || NaN));
  if (numbers.every(Number.isFinite) && isRightCount(numbers.length)) return numbers;
  throw new UsageError(`--${flagName} is "${value}". Give ${form}.`);
}

export const inPairs = (numbers: readonly number[]): Point[] =>
  Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);

export function oneOf<Name extends string>(
  flagName: string,
  value: string | undefined,
  names: readonly Name[],
): Name | undefined {
  if (value === undefined || names.includes(value as Name)) return value as Name | undefined;
  throw new UsageError(`--${flagName} is "${value}". Give one of ${names.join(', ')}.`);
}
