import { messagesOf } from '../message.js';

/** Why a coordinate system cannot be used. */
export const CRS = {} as const;

export const crsMessage = messagesOf(CRS);
