import { messagesOf } from '../message.js';

/** Why a typed length, angle, position or deed cannot be read. */
export const UNITS = {
  'unit.ambiguousNumber': '"{text}" could mean {thousands} or {decimals}. Type one of those.',
  'unit.notNumber': '"{text}" is not a number. Check its points and commas.',
  'unit.unknown': '"{word}" is not a unit of length. Use {units}.',
  'unit.notLength': '"{text}" is not a length. Type one such as 3.5 m or 12\' 6".',
  'unit.negative': '"{text}" is negative; a length cannot be.',
  'unit.missing': '"{text}" has no unit. Add one, such as m or ft.',
  'unit.notArea': '"{text}" is not an area. Type one such as 24.5 m² or 260 sq ft.',
  'unit.notRoomSize':
    '"{text}" is not the size of a room. Type one such as 3.10 x 4.40 m, 12\'6" x 10\' or 14.2 m².',
  'unit.notScale': '"{text}" is not a scale. Type one such as 1:100 or 1/8" = 1\'-0".',
  'unit.notRange': '"{text}" is not a range. Type one such as 10 to 12.',
  'unit.notSlope': '"{text}" is not a slope. Type one such as 5 %, 1:12 or -3°.',
  'unit.notPitch': '"{text}" is not a pitch. Type one such as 6:12, 30° or 40%.',
  'unit.tooSteep': '"{text}" is steeper than {degrees}°. For a wall, give a height.',
  'unit.notBearing': '"{text}" is not a bearing. Type one such as 45.5, N 45°30\' E or NNE.',
  'unit.notAngle': '"{text}" is not an angle. Type degrees up to 360, such as 60 or 22°30\'.',
  'unit.ambiguousCourse': 'In "{text}", put a semicolon between the bearing and the distance.',
  'unit.notCourse': '"{text}" is not a bearing and a distance. Type one such as N 45°30\' E 120 m.',
  'unit.notPosition':
    '"{text}" is not a position. Type latitude and longitude, such as 47.3769, 8.5417 or 47°22\'37"N 8°32\'30"E.',
  'unit.swappedPosition': 'Latitude {lat}, longitude {lng} is not on Earth. Put the latitude first.',
  'unit.projectedPosition':
    'Latitude {lat}, longitude {lng} is not on Earth. Type degrees, not projected metres.',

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

export const unitMessage = messagesOf(UNITS);
