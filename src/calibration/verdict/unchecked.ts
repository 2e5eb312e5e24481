import { nameReferences } from '../errors.js';
import type { Problem } from '../problem/problem.js';
import type { Check, Fault } from '../types.js';

const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

function nameFault({ fault, references }: Check): string {
  if (fault === 'stretch') return 'a stretched picture';
  if (fault === 'tilt') return 'a picture taken at a slight angle';
  if (fault === 'lens') return 'a lens that bends straight lines';
  return `a mistake in ${lowerFirst(nameReferences(references))}`;
}

const joined = (parts: readonly string[]): string =>
  parts.length > 1 ? `${parts.slice(0, -1).join(', ')} or ${parts.at(-1)}` : parts[0];

/** Where the known lengths run, as seen in the picture, if all run one way. */
function otherDirection({ lengths }: Problem): string {
  const isLevel = lengths.map(
    ({ pixels: [from, to] }) => Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]),
  );
  if (isLevel.every(Boolean)) return 'across the other direction, from top to bottom';
  return isLevel.some(Boolean)
    ? 'along an edge of the picture'
    : 'across the other direction, from left to right';
}

/** The one reference that would do most to settle the open faults. */
function nextReference(problem: Problem, open: readonly Check[]): string {
  const has = (fault: Fault): boolean => open.some((check) => check.fault === fault);
  if (open.every(({ fault }) => fault === 'lens'))
    return 'Trace one long straight edge near the rim of the photo.';
  if (has('wrong-pin') || !problem.lengths.length)
    return 'Add one more pin, away from the line between the others.';
  if (has('stretch')) return `Measure one more length ${otherDirection(problem)}, far from the known ones.`;
  if (has('tilt')) return 'Measure one more length near an edge of the picture, far from the known ones.';
  return 'Measure one more long length, as carefully as the first.';
}

/** Says what would go unnoticed, why pins do not help where there are some, and what to add. */
export function describeUnchecked(problem: Problem, open: readonly Check[]): string {
  const arePinsTooRough = problem.oriented && open.some(({ fault }) => fault === 'wrong-length');
  const faults = open.length ? joined(open.map(nameFault)) : 'a mistake';
  return [
    `Nothing would show ${faults}.`,
    ...(arePinsTooRough ? ['The pins are too rough to check a measured length.'] : []),
    nextReference(problem, open),
  ].join(' ');
}
