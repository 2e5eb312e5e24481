import type { Calibration } from '../calibration/types.js';
import type { Project } from '../project/types.js';
import type { MeasurementInfo } from './reports.js';
import type { ToolName } from './tools/index.js';

/** The `detail` of each event. All of them bubble and are composed. */
export interface EventDetails {
  'project-change': { project: Project };
  'calibration-change': { calibration: Calibration | null };
  'tool-change': { tool: ToolName };
  'measure-start': { measurement: MeasurementInfo };
  'measure-update': { measurement: MeasurementInfo };
  'measure-end': { measurement: MeasurementInfo };
  'measure-remove': { id: string };
  /** This is the only event that can be cancelled. */
  'files-offer': { files: Blob[] };
  'measure-error': { code: string; message: string };
}

/** Returns false if the page has cancelled the event. */
export type Emit = <Type extends keyof EventDetails>(type: Type, detail: EventDetails[Type]) => boolean;
