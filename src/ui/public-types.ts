export type { MeasurementChanges, MeasurementInit } from '../editor/commands.js';
export type { LabelInfo, MeasurementInfo, PointInfo, PreviewInfo } from '../editor/reports.js';
export type { Strings } from '../editor/strings.js';
export type { ToolName } from '../editor/tools/index.js';
export type { Project } from '../project/types.js';
export type { MeasureEventMap } from './host.js';
export type { ExportOptions } from '../editor/exporting.js';
export type { OpenOptions } from '../editor/opening.js';
export type { ExportFormat } from '../formats/out/write.js';
