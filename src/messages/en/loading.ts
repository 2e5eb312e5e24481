import { messagesOf } from '../message.js';

/** Why a part of the program did not load. */
export const LOADING = {
  'loading.failed':
    'A part of this tool could not be loaded. Check the connection and try again. If it still fails, the site may have been updated: save your work, and reload the page.',
} as const;

export const loadingMessage = messagesOf(LOADING);
