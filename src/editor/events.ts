import type { Calibration } from '../calibration/types.js';
import type { Project } from '../project/types.js';
import type { Prompt } from './prompt.js';
import type { MeasurementInfo } from './reports.js';
import type { ToolName } from './tools/index.js';

/** The events of the element and the control, each with its `detail`. All of them bubble and are composed. */
export interface EventDetails {
  /** A measurement has appeared on a sheet, by any means. One that is being drawn appears once it has enough points. */
  'measure-add': { measurement: MeasurementInfo; sheetId: string };
  /**
   * A measurement was changed, or a new calibration has changed its figures. It also tells each further point of one
   * that is being drawn.
   */
  'measure-update': { measurement: MeasurementInfo; sheetId: string };
  /** A measurement or its sheet is gone, or one that is being drawn no longer has enough points. */
  'measure-remove': { id: string; sheetId: string };
  /** The user starts to draw or drag a measurement. */
  'measure-start': { measurement: MeasurementInfo; sheetId: string };
  /** The user has finished drawing or dragging it. */
  'measure-end': { measurement: MeasurementInfo; sheetId: string };
  /** After any change to the project; once for a drag. */
  'project-change': { project: Project };
  /** After a refit, also during a drag. */
  'calibration-change': { calibration: Calibration | null };
  /** Another sheet is shown. */
  'sheet-change': { sheetId: string };
  /** Other measurements or references are selected, or none. */
  'selection-change': { ids: string[] };
  /** `canUndo` or `canRedo` has changed. */
  'history-change': { canUndo: boolean; canRedo: boolean };
  /** Another tool is in hand. */
  'tool-change': { tool: ToolName };
  /** The next step has another text, field or buttons. */
  'prompt-change': { prompt: Prompt };
  /**
   * The user has chosen, dropped or pasted files. Cancel the event to keep them out. `forSheet` is true where they were
   * chosen as the shown picture's camera or depth map.
   */
  'files-offer': { files: Blob[]; forSheet: boolean };
  /** Something failed; the user sees the message too. */
  'measure-error': { code: string; message: string };
}

/** Returns false if the page has cancelled the event. */
export type Emit = <Type extends keyof EventDetails>(type: Type, detail: EventDetails[Type]) => boolean;
