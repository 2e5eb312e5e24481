import type { Units } from '../units/units.js';
import type { DepthModel } from './photo-work.js';
import type { LabelInfo, PointInfo, PreviewInfo } from './reports.js';
import type { Strings } from './strings.js';

/** How the project is shown and edited. None of it is part of the project. */
export interface Settings {
  units: Units;
  locale?: string;
  readonly: boolean;
  /** Of the picture on the map. */
  opacity: number;
  snap: boolean;
  keepInside: boolean;
  showWeakness: boolean;
  showCalipers: boolean;
  showDepth: boolean;
  /** The picture by itself is shown as its plane looks from straight above. */
  straightened: boolean;
  depthModel?: DepthModel;
  strings?: Strings;
  formatLabel?: (label: LabelInfo) => string | null | undefined;
  renderPoint?: (point: PointInfo) => Element | null | undefined;
  renderPreview?: (preview: PreviewInfo) => Element | null | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  units: 'metric',
  readonly: false,
  opacity: 1,
  snap: true,
  keepInside: false,
  showWeakness: false,
  showCalipers: false,
  showDepth: true,
  straightened: false,
};
