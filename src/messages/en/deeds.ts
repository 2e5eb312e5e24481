import { messagesOf } from '../message.js';

/** Why the courses of a deed cannot be read. */
export const DEEDS = {
  'deed.wordsDiffer': 'Its words and its digits differ: "{text}".',
  'deed.notOneDistance': '"{text}" is not one distance.',
  'deed.notUnderstood': '"{text}" is not understood.',
  'deed.quoted': '"{text}"',
  'deed.several.bearing': 'It has more than one bearing: {found}.',
  'deed.no.bearing': 'It has no bearing that is understood.',
  'deed.several.distance': 'It has more than one distance: {found}.',
  'deed.no.distance': 'It has no distance that is understood.',
  'deed.strayAngle': '"{text}" is not part of a bearing.',
  'deed.tooLong': 'It is too long for one course.',
  'deed.exception': 'What follows "{text}" is not taken off. Remove it, and lay it out on its own.',
  'deed.curveNotFollowed': 'It does not follow the curve that is described before it.',
  'deed.severalTracts':
    'It goes on after it has returned to the point of beginning. Enter one tract at a time.',
  'deed.courseInOpening':
    'Its opening holds a bearing and a distance. Put "thence" before them if they are a side, or remove them.',
  'deed.noCourse': 'It holds no course. Each starts with "thence".',
  'deed.decimalsOrMinutes':
    'Does {text} mean {text}°, or {dms} as surveyors write it? Choose what the decimals are.',
  'deed.decimalsInBearing': 'Does {text} mean {text}°, or {dms} as surveyors write it? Type one of those.',
  'deed.curveTable':
    'A table of curves does not say where they lie or which way they turn. Put each among the lines, as in "C1 right, radius 50 ft, arc 30 ft".',
  'deed.notCentralAngle': '"{text}" is not called a central angle.',
  'deed.notChordBearing': '"{text}" is not called a chord bearing.',
  'deed.curveTooLong': 'The curve is too long for its radius.',
  'deed.curveIncomplete': 'A curve needs two of these: its radius, its central angle, and its arc or chord.',
  'deed.curveNeedsBearing': 'A curve needs a chord bearing, unless it is tangent to the course before it.',
  'deed.curveNeedsSide': 'It does not say whether the curve turns left or right.',
  'deed.figureTwice': '"{text}" is a second {figure} for one curve.',
  'deed.figureDisagrees': "The curve's {figure} does not agree with its other figures.",
  'deed.figure.radius': 'radius',
  'deed.figure.arc': 'arc',
  'deed.figure.chord': 'chord',
  'deed.figure.tangent': 'tangent',
  'deed.figure.delta': 'delta',
  'deed.figure.bearing': 'bearing',
} as const;

export const deedMessage = messagesOf(DEEDS);
