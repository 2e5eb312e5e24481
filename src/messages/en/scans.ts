import { messagesOf } from '../message.js';

/** A scan's resolution, and a stated scale on it. */
export const SCANS = {
  'scan.notDpi': '"{text}" is not a resolution. Type one such as 300, or 200 x 100.',
  'scan.needsDpi':
    'A stated scale needs the size on paper, and this picture gives no dpi to trust: 72, 96 and the like are only defaults. Give the dpi that it was scanned at, or a known length.',
  'scan.needsPaper':
    'A stated scale needs the size on paper, as a PDF, a scan or an SVG in millimetres or inches has it. Give a known length instead.',
} as const;

export const scanMessage = messagesOf(SCANS);
