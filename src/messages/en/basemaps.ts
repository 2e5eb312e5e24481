import { messagesOf } from '../message.js';

/** Why a search or a basemap failed. */
export const BASEMAPS = {} as const;

export const basemapMessage = messagesOf(BASEMAPS);
