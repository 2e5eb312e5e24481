import { messagesOf } from '../message.js';

/** The errors of geometry on the ellipsoid. */
export const GEODESY = {} as const;

export const geodesyMessage = messagesOf(GEODESY);
