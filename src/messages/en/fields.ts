import { messagesOf } from '../message.js';

/** Why a typed area, scale, slope or bearing cannot be read. */
export const FIELDS = {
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
} as const;

export const fieldMessage = messagesOf(FIELDS);
