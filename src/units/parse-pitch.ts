import { fieldMessage } from '../messages/en/fields.js';
import { UnitError } from './errors.js';

/** The steepest pitch, in degrees. A plan shows next to nothing of a steeper surface. */
export const STEEPEST_PITCH = 85;

const NUMBER = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const RATIO = new RegExp(String.raw`^${NUMBER} ?(?::|/|in) ?${NUMBER}$`, 'i');
const WITH_UNIT = new RegExp(String.raw`^${NUMBER} ?(°|º|deg(?:rees?)?|%)$`, 'i');

const degreesOf = (slope: number): number => (Math.atan(slope) * 180) / Math.PI;
const numberOf = (digits: string): number => Number(digits.replace(',', '.'));
const stepOf = (digits: string): number => 10 ** -(digits.split(/[.,]/)[1]?.length ?? 0);

/** The pitch in degrees, and the degrees that its last digit stands for. */
function read(text: string): { degrees: number; step: number } | undefined {
  const [, rise, run] = RATIO.exec(text) ?? [];
  const [, amount, unit] = WITH_UNIT.exec(text) ?? [];
  if (amount && unit !== '%') return { degrees: numberOf(amount), step: stepOf(amount) };
  if (!rise && !amount) return undefined;
  const [up, along] = rise ? [rise, run] : [amount, '100'];
  // In "1:4" it is the run that was rounded, and in "6:12" the rise.
  const slopeAt = (shift: number): number =>
    up === '1' && along !== '12' && rise
      ? 1 / (numberOf(along) - shift * stepOf(along))
      : (numberOf(up) + shift * stepOf(up)) / numberOf(along);
  return { degrees: degreesOf(slopeAt(0)), step: degreesOf(slopeAt(0.5)) - degreesOf(slopeAt(-0.5)) };
}

/** Reads rise to run (`6:12`, `1 in 4`), degrees (`30°`) or a percentage. A bare number could be any of them. */
export function readPitch(text: string): { degrees: number; step: number } {
  const pitch = read(text.trim().replace(/\s+/g, ' '));

  if (!pitch) throw new UnitError('unreadable', fieldMessage('unit.notPitch', { text: text.slice(0, 60) }));
  if (pitch.degrees <= STEEPEST_PITCH) return pitch;
  throw new UnitError(
    'out-of-range',
    fieldMessage('unit.tooSteep', { text: text.slice(0, 60), degrees: STEEPEST_PITCH }),
  );
}
