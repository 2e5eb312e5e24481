import { messagesOf } from '../message.js';

/** Why a part of the program did not load or start. */
export const LOADING = {
  'loading.failed':
    'A part of this tool could not be loaded. Check the connection and try again. If it still fails, the site may have been updated: save your work, and reload the page.',
  'loading.workersForbidden':
    "The page’s content security policy forbids the workers that draw the picture and the map. Add blob: to its worker-src, or allow 'self' and serve the standalone folder from the page’s own origin.",
  'loading.workerClosed': 'The image is closed',
} as const;

export const loadingMessage = messagesOf(LOADING);
