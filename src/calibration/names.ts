import { calibrationMessage } from '../messages/en/calibration.js';
import type { Message, Value } from '../messages/message.js';
import type { ModelName, ReferenceId } from './types.js';

/** References of one kind beyond this many are only counted. */
const MAX_NAMED = 8;

function nameKind(kind: ReferenceId['kind'], references: readonly ReferenceId[]): Message {
  const own = references.filter((id) => id.kind === kind);
  const numbers: (string | Message)[] = own.slice(0, MAX_NAMED).map(({ index }) => String(index + 1));
  if (own.length > MAX_NAMED)
    numbers.push(calibrationMessage('names.more', { count: own.length - MAX_NAMED }));
  return calibrationMessage(`names.${kind}`, { numbers, count: own.length });
}

/**
 * The values of a message about some references. `names` reads "pin 2" or "pin 1 and distances 1 and 2", and `count`
 * lets a translation choose the form of its verb.
 */
export function named(references: readonly ReferenceId[]): { names: Value; count: number } {
  const kinds = [...new Set(references.map(({ kind }) => kind))].map((kind) => nameKind(kind, references));
  const both = (first: Message, second: Message): Message =>
    calibrationMessage('names.and', { first, second });
  return { names: kinds.length ? kinds.reduce(both) : '', count: references.length };
}

export const modelName = (model: ModelName): Message => calibrationMessage(`names.model.${model}`);
