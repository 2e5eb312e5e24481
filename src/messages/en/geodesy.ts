import { messagesOf } from '../message.js';

/** Why a position or a list of them is refused. */
export const GEODESY = {
  'geodesy.notPosition': 'Got {value}; expected [longitude, latitude] with a latitude from -90 to 90.',
  'geodesy.tooFewPositions': 'Expected a list of at least {count} positions.',
} as const;

export const geodesyMessage = messagesOf(GEODESY);
