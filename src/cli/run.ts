import { CodedError } from '../coded-error.js';
import { reasonOf } from '../formats/errors.js';
import { FormatError, type Question } from '../formats/format-error.js';
import { exportFiles } from './export.js';
import { parseInvocation, UsageError, type Invocation } from './flags.js';
import { HELP } from './help.js';
import { inspect } from './inspect.js';
import { measure } from './measure.js';
import { prepare, type Answer, type Work } from './work.js';

const COMMANDS: Record<string, (work: Work, invocation: Invocation) => Answer | Promise<Answer | undefined>> =
  { inspect, measure, export: exportFiles };

/** These read their files in their own way, and load on first use. */
const STANDALONE: Record<string, (invocation: Invocation) => Promise<Answer | undefined>> = {
  camera: async (invocation) => (await import('./camera.js')).camera(invocation),
  match: async (invocation) => (await import('./match.js')).match(invocation),
};

const WAYS_ON: Record<Question['option'], string> = {
  crs: 'Give --crs, such as --crs EPSG:25832.',
  swap: 'Give --swap to exchange them.',
  unit: 'Give --pdf-unit, or --scale auto to go by its dimensions.',
  columns: 'Give --columns, such as --columns name,lat,lon or --columns PNEZD.',
  pages: 'Give --pages.',
  depthScale: 'Give --depth-scale, such as 1000 for millimetres, or inverse.',
  password: 'Give --password.',
  remote: 'The command line fetches nothing.',
};

const wayOnFrom = (question: Question): string =>
  question.option === 'crs' && question.mayBeLocal
    ? 'Give --crs, such as --crs EPSG:25832, or --crs none for a local grid.'
    : WAYS_ON[question.option];

/** Control characters become spaces, so that a name from a file cannot send commands to the terminal. */
const print = (stream: NodeJS.WriteStream, lines: readonly string[]): unknown =>
  stream.write(lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join(''));

/** Says in one line what went wrong, foreseen or not, and returns the exit code. */
export function report(error: unknown): number {
  const message =
    error instanceof CodedError
      ? error.message
      : `It could not be done (${reasonOf(error)}). If other programs open the files, the fault is ours.`;
  const wayOn =
    error instanceof UsageError
      ? 'See --help.'
      : error instanceof FormatError && error.question && wayOnFrom(error.question);
  print(process.stderr, [[message, wayOn].filter(Boolean).join(' ')]);
  return error instanceof UsageError ? 2 : 1;
}

/** Returns the exit code: 1 for a fault in the files or references, and 2 for one in the command. */
export async function run(args: readonly string[]): Promise<number> {
  // Libraries log their doubts, and standard output is for results.
  console.log = console.warn = (): void => undefined;
  try {
    const invocation = parseInvocation(args);
    const { command = '', flags } = invocation;
    if (flags.help || command === 'help') {
      process.stdout.write(HELP);
      return 0;
    }
    const isStandalone = Object.hasOwn(STANDALONE, command);
    if (!isStandalone && !Object.hasOwn(COMMANDS, command))
      throw new UsageError(
        `${command ? `"${command}" is not a command. ` : ''}Use inspect, measure, export, camera or match.`,
      );
    const work = isStandalone ? undefined : await prepare(invocation);
    const answer = await (work ? COMMANDS[command](work, invocation) : STANDALONE[command](invocation));
    const notes = work?.notes ?? [];
    if (answer && flags.json) process.stdout.write(`${JSON.stringify({ ...answer.json, notes }, null, 2)}\n`);
    else {
      print(process.stdout, answer?.lines ?? []);
      print(
        process.stderr,
        [...notes, ...(answer?.warnings ?? [])].map((text) => `Note: ${text}`),
      );
    }
    print(process.stderr, answer?.errors ?? []);
    return answer?.errors?.length ? 1 : 0;
  } catch (error) {
    return report(error);
  }
}
