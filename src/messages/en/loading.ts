import { messagesOf } from '../message.js';

/** Why a part of the program did not load or start. */
export const LOADING = {} as const;

export const loadingMessage = messagesOf(LOADING);
