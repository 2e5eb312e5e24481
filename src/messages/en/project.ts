import { messagesOf } from '../message.js';

/** Why a project or an edit is refused. */
export const PROJECT = {} as const;

export const projectMessage = messagesOf(PROJECT);
