import { messagesOf } from '../message.js';

/** Why a typed length, angle, position or deed cannot be read. */
export const UNITS = {} as const;

export const unitMessage = messagesOf(UNITS);
