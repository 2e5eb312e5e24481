import { messagesOf } from '../message.js';

/** The warnings and errors of a calibration, by references, a depth map or a checkerboard. */
export const CALIBRATION = {} as const;

export const calibrationMessage = messagesOf(CALIBRATION);
