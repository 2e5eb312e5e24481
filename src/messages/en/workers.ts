import { messagesOf } from '../message.js';

/** Why a worker did not start or answer. */
export const WORKERS = {
  'loading.workersForbidden':
    "The page’s content security policy forbids the workers that draw the picture and the map. Add blob: to its worker-src, or allow 'self' and serve the standalone folder from the page’s own origin.",
  'loading.workerClosed': 'The image is closed',
} as const;

export const workerMessage = messagesOf(WORKERS);
