import { messagesOf } from '../message.js';

/** What exports say, and their errors and notes. */
export const EXPORTS = {} as const;

export const exportMessage = messagesOf(EXPORTS);
