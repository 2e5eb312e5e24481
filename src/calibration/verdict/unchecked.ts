import { calibrationMessage } from '../../messages/en/calibration.js';
import type { Message } from '../../messages/message.js';
import { named } from '../names.js';
import type { Problem } from '../problem/problem.js';
import type { Check, Fault } from '../types.js';

const nameFault = ({ fault, references }: Check): Message =>
  calibrationMessage(
    `unchecked.fault.${fault === 'wrong-length' || fault === 'wrong-pin' ? 'mistake' : fault}`,
    named(references),
  );

/** "a, b or c". */
const anyOf = (faults: readonly Message[]): Message =>
  faults.reduce((first, second, i) =>
    calibrationMessage(i < faults.length - 1 ? 'unchecked.comma' : 'unchecked.or', { first, second }),
  );

/** Asks for a length across the known ones, if those all run one way in the picture. */
function lengthAcross({ lengths }: Problem): Message {
  const isLevel = lengths.map(
    ({ pixels: [from, to] }) => Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]),
  );
  if (isLevel.every(Boolean)) return calibrationMessage('unchecked.add.vertical');
  return calibrationMessage(isLevel.some(Boolean) ? 'unchecked.add.alongEdge' : 'unchecked.add.horizontal');
}

/** Advises the one reference that would do most to check the open faults. */
function nextReference(problem: Problem, open: readonly Check[]): Message {
  const has = (fault: Fault): boolean => open.some((check) => check.fault === fault);
  if (open.every(({ fault }) => fault === 'lens')) return calibrationMessage('unchecked.add.line');
  if (has('wrong-pin') || !problem.lengths.length) return calibrationMessage('unchecked.add.pin');
  if (has('stretch')) return lengthAcross(problem);
  if (has('tilt')) return calibrationMessage('unchecked.add.nearEdge');
  return calibrationMessage('unchecked.add.length');
}

/** Says what would go unnoticed, why pins do not help where there are some, and what to add. */
export function describeUnchecked(problem: Problem, open: readonly Check[]): Message {
  const arePinsTooRough = problem.oriented && open.some(({ fault }) => fault === 'wrong-length');
  const faults = open.length ? anyOf(open.map(nameFault)) : calibrationMessage('unchecked.fault.any');
  const advice = nextReference(problem, open);
  return calibrationMessage(arePinsTooRough ? 'unchecked.roughPins' : 'unchecked.faults', { faults, advice });
}
