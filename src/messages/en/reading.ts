import { messagesOf } from '../message.js';

/** The errors and notes of reading a file. */
export const READING = {} as const;

export const readingMessage = messagesOf(READING);
