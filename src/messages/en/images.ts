import { messagesOf } from '../message.js';

/** Why a picture cannot be shown. */
export const IMAGES = {} as const;

export const imageMessage = messagesOf(IMAGES);
