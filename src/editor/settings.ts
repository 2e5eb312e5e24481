import type { ModelSettings } from '../depth/model.js';
import type { Margins } from '../i18n/i18n.js';
import type { Sheet } from '../project/types.js';
import type { Units } from '../units/units.js';
import type { LabelInfo, PointInfo, PreviewInfo } from './reports.js';
import type { Strings } from '../messages/translate.js';

/** A monocular depth model that the page supplies. */
export interface DepthModel extends ModelSettings {
  /** The ONNX file, or its URL. */
  model: string | Uint8Array;
  /** Loads onnxruntime-web, as `() => import('onnxruntime-web')`; or the URL of its module. */
  runtime: string | (() => Promise<unknown>);
}

/** How the project is shown and edited. None of it is part of the project. */
export interface Settings {
  /** The page's choice. The editor's `units` are those in force. */
  units?: Units;
  /** The nearest `lang` on the page, and its texts once they have loaded. */
  lang?: string;
  translation?: Strings;
  locale?: string;
  margins: Margins;
  readonly: boolean;
  /** The names of the tools on offer and of the parts that are left out, with spaces between them. */
  tools?: string;
  hide?: string;
  lockCalibration: boolean;
  /** The user points with a finger. */
  touch?: boolean;
  /** Of the picture on the map. */
  opacity: number;
  snap: boolean;
  warnOnLeave: boolean;
  keepInside: boolean;
  showWeakness: boolean;
  showCalipers: boolean;
  showDepth: boolean;
  /** The dimensions that the scale was read from. Unless the user chooses, they show until there is a measurement. */
  showDimensions?: boolean;
  /** The picture by itself is shown as its plane looks from straight above. */
  straightened: boolean;
  /** On the map, white paper is transparent, and the picture blinks on and off. */
  clearPaper: boolean;
  blink: boolean;
  /** The ids of other sheets to show beneath it. */
  underlays: readonly string[];
  /** Positions are shown in the sheet's own system, where it has one. */
  usesSheetCrs: boolean;
  hiddenGroups: readonly string[];
  /** Every side of every shape gets a label, and side labels include the bearing. */
  showSides: boolean;
  showBearings: boolean;
  /** The report's paper size. The default follows the locale. */
  paper?: 'a4' | 'letter';
  depthModel?: DepthModel;
  strings?: Strings;
  formatLabel?: (label: LabelInfo) => string | null | undefined;
  renderPoint?: (point: PointInfo) => Element | null | undefined;
  renderPreview?: (preview: PreviewInfo) => Element | null | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  margins: 'auto',
  readonly: false,
  lockCalibration: false,
  opacity: 1,
  snap: true,
  warnOnLeave: true,
  keepInside: false,
  showWeakness: false,
  showCalipers: false,
  showDepth: true,
  straightened: false,
  clearPaper: false,
  blink: false,
  underlays: [],
  usesSheetCrs: false,
  hiddenGroups: [],
  showSides: false,
  showBearings: false,
};

export const showsDimensions = ({ settings, sheet }: { settings: Settings; sheet: Sheet }): boolean =>
  settings.showDimensions ?? !sheet.measurements.length;
