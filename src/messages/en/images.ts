import { messagesOf } from '../message.js';

/** Why a picture cannot be shown. */
export const IMAGES = {
  'image.damagedUrl': '{name} could not be loaded. Its data is damaged.',
  'image.unreachable':
    '{name} could not be loaded. The server cannot be reached, or it does not allow other sites to read the file (CORS).',
  'image.refused': '{name} could not be loaded. The server answered {status}.',
  'image.unsupported': '{name} is not a picture or a PDF.',
  'image.broken': '{name} could not be opened. {reason}',
  'image.malformedXml': 'Its XML is not well formed.',
} as const;

export const imageMessage = messagesOf(IMAGES);
