import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Editor } from '../../editor/editor.js';
import type { ItemRef, Picked } from '../../project/points.js';
import type { Space } from '../../project/types.js';
import type { MarkLayer } from '../mark-layer.js';
import type { Drawn } from '../scene/drawn.js';
import type { Projector } from '../scene/projector.js';
import type { Hover, Scene } from '../scene/scene.js';
import type { Screen } from '../screen.js';
import type { Picker } from './picker.js';

/** What the pointer and the keyboard need of a pane. */
export interface InputPane {
  readonly editor: Editor;
  readonly map: MapLibreMap;
  readonly kind: Space;
  readonly screen: Screen;
  readonly marks: MarkLayer;
  readonly projector: Projector;
  readonly scene: Scene;
  readonly picker: Picker;
  /** Keeps the picture where it is while a drag changes the calibration. */
  frozen: boolean;
  itemOf(ref: ItemRef): Drawn | undefined;
  setHover(hover: Hover, cursor: string): void;
  /** Shows the magnifier at a point, or hides it. */
  magnify(picked?: Picked): void;
}
