import { messagesOf } from '../message.js';

/** Why a typed length or position cannot be read. */
export const UNITS = {
  'unit.ambiguousNumber': '"{text}" could mean {thousands} or {decimals}. Type one of those.',
  'unit.notNumber': '"{text}" is not a number. Check its points and commas.',
  'unit.unknown': '"{word}" is not a unit of length. Use {units}.',
  'unit.notLength': '"{text}" is not a length. Type one such as 3.5 m or 12\' 6".',
  'unit.negative': '"{text}" is negative; a length cannot be.',
  'unit.missing': '"{text}" has no unit. Add one, such as m or ft.',
  'unit.notPosition':
    '"{text}" is not a position. Type latitude and longitude, such as 47.3769, 8.5417 or 47°22\'37"N 8°32\'30"E.',
  'unit.swappedPosition': 'Latitude {lat}, longitude {lng} is not on Earth. Put the latitude first.',
  'unit.projectedPosition':
    'Latitude {lat}, longitude {lng} is not on Earth. Type degrees, not projected metres.',
} as const;

export const unitMessage = messagesOf(UNITS);
