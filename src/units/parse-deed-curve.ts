import { deedMessage } from '../messages/en/deeds.js';
import type { Message } from '../messages/message.js';
import { UnitError } from './errors.js';
import { parseBearing } from './parse-bearing.js';
import type { Term } from './parse-deed-terms.js';

/** A straight side, or the chord of a curve. */
export interface Call {
  azimuth: number;
  length: number;
  /** Of a curve: the degrees that it turns, to the right where positive. */
  sweep?: number;
}

/** What a deed says of a curve, in metres and degrees. `direction` is 1 for right and -1 for left. */
export type Curve = Partial<Record<Figure | 'direction' | 'concave', number>> & { isBroken?: boolean };
type Figure = 'radius' | 'arc' | 'chord' | 'tangent' | 'delta' | 'bearing';

const RADIANS = Math.PI / 180;
/** How far a curve's rounded figures may disagree: a share of the length, plus a tenth of a foot. */
const AGREE = { share: 0.002, meters: 0.03 };
const LABELS: [Figure, RegExp][] = [
  ['radius', /\bradius\b|\br ?=/g],
  ['arc', /\barc\b|\b[al] ?=/g],
  ['chord', /\bchord\b|\b(ch|lc|c) ?=/g],
  ['tangent', /\btangent (length|distance|of)\b|\bt ?=/g],
];

const refuse = (message: Message): never => {
  throw new UnitError('unreadable', message);
};

function figureOf({ kind, before, after, text }: Term, previous?: Figure): Figure {
  if (kind === 'angle')
    return /central|delta|angle|δ|∆|\bd ?=/.test(before)
      ? 'delta'
      : refuse(deedMessage('deed.notCentralAngle', { text }));
  if (kind === 'bearing')
    return /chord|\b(cb|ch) ?=/.test(before) || previous === 'chord'
      ? 'bearing'
      : refuse(deedMessage('deed.notChordBearing', { text }));
  if (/\ban? $/.test(before) && /^ radius/.test(after)) return 'radius';
  const [nearest] = LABELS.flatMap(([name, label]) =>
    [...before.matchAll(label)].map(({ index }) => ({ name, index })),
  ).sort((a, b) => b.index - a.index);
  return nearest?.name ?? (previous === 'bearing' ? 'chord' : 'arc');
}

export function curveOf(text: string, terms: readonly Term[]): Curve {
  const curve: Curve = {};
  let previous: Figure | undefined;
  for (const term of terms.filter(({ kind }) => kind !== 'compass')) {
    // A distance after the chord's bearing is the chord, unless that has been given.
    const figure = figureOf(term, previous === 'bearing' && curve.chord ? undefined : previous);
    if ((curve[figure] ?? term.value) !== term.value)
      refuse(
        deedMessage('deed.figureTwice', { text: term.text, figure: deedMessage(`deed.figure.${figure}`) }),
      );
    [curve[figure], previous] = [term.value, figure];
  }
  const direction = /\b(left|right|(?<=to )[lr]|(counter|anti)?-?clockwise)\b(?![ -](of|angle))/.exec(
    text,
  )?.[0];
  const concave = /concave (?:to(?:wards?)? )?(?:the )?((?:north|south|east|west|-)+)/.exec(text)?.[1];
  return {
    ...curve,
    ...(direction && { direction: /^(r|clock)/.test(direction) ? 1 : -1 }),
    ...(concave && { concave: parseBearing(concave) }),
  };
}

/** @param heading Where the previous course points at its end. */
export function callOf(curve: Curve, heading?: number): Call {
  const { radius: stated, arc, chord, tangent, delta, bearing, direction, concave, isBroken } = curve;
  const angle = delta ? delta * RADIANS : arc ? arc / stated! : 2 * Math.asin(chord! / 2 / stated!);
  const radius = stated ?? (arc ? arc / angle : chord! / 2 / Math.sin(angle / 2));
  if (chord! > 2 * radius + AGREE.meters || angle >= 2 * Math.PI) refuse(deedMessage('deed.curveTooLong'));
  if (!(radius * angle > 0)) refuse(deedMessage('deed.curveIncomplete'));
  const length = 2 * radius * Math.sin(angle / 2);
  for (const [name, given, derived] of [
    ['arc', arc, radius * angle],
    ['chord', chord, length],
    ['tangent', tangent, radius * Math.tan(angle / 2)],
  ] as const)
    if (Math.abs(given! - derived) > AGREE.share * derived + AGREE.meters)
      refuse(deedMessage('deed.figureDisagrees', { figure: deedMessage(`deed.figure.${name}`) }));
  if (bearing === undefined && (isBroken || heading === undefined))
    refuse(deedMessage('deed.curveNeedsBearing'));
  const calls = (direction ? [direction] : [1, -1])
    .map((side) => {
      const sweep = (side * angle) / RADIANS;
      return { azimuth: bearing ?? (heading! + sweep / 2 + 360) % 360, length: chord ?? length, sweep };
    })
    // The centre lies square to the chord, and a deed names its direction to the nearest of eight.
    .filter(
      ({ azimuth, sweep }) =>
        direction ?? Math.cos((azimuth + 90 * Math.sign(sweep) - concave!) * RADIANS) > 0.5,
    );
  return calls.length === 1 ? calls[0] : refuse(deedMessage('deed.curveNeedsSide'));
}
