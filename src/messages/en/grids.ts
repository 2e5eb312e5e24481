import { messagesOf } from '../message.js';

/** Why a position in UTM, MGRS or a plus code cannot be used. */
export const GRIDS = {
  'grid.outsideBand': 'The letter of the zone in "{text}" does not fit its numbers. Check both.',
  'grid.notMgrs': '"{text}" is not an MGRS reference. Type one such as 32T MT 65403 47150.',
  'grid.bandOrSouth':
    'Zone {zone}S can lie north or south of the equator. Type {zone} north or {zone} south.',
  'grid.shortCode':
    '{code} is a short plus code, which repeats all over the world. Type the full code, which has eight characters before the +.',
  'grid.shortCodeNear':
    'A short plus code repeats all over the world. The one nearest to this picture is used.',
} as const;

export const gridMessage = messagesOf(GRIDS);
