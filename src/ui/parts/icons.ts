import { noChange } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import * as lucide from 'lucide';
import type { Icon } from '../../editor/tools/controls.js';

const ICONS = {
  pin: lucide.MapPin,
  shown: lucide.Eye,
  hidden: lucide.EyeOff,
  straighten: lucide.Frame,
  board: lucide.Grid3x3,
  depth: lucide.Layers,
  open: lucide.FolderOpen,
  save: lucide.Download,
  more: lucide.Ellipsis,
  undo: lucide.Undo2,
  redo: lucide.Redo2,
  locate: lucide.LocateFixed,
  fit: lucide.Maximize,
  turn: lucide.RotateCwSquare,
  plus: lucide.Plus,
  minus: lucide.Minus,
  image: lucide.Image,
  map: lucide.Map,
  basemap: lucide.Layers2,
  search: lucide.Search,
  copy: lucide.Copy,
  opacity: lucide.Blend,
  cancel: lucide.X,
  delete: lucide.Trash2,
  photo: lucide.Camera,
  submit: lucide.Check,
  good: lucide.CircleCheck,
  info: lucide.Info,
  warning: lucide.TriangleAlert,
  next: lucide.ChevronRight,
  chevron: lucide.ChevronUp,
};

/** One of the interface's own icons by its name, or one that a tool brings. */
export type IconSource = keyof typeof ICONS | Icon;

/** Builds an icon's element once for each place that it is used in. */
class IconDirective extends Directive {
  private shown?: IconSource;

  render(source: IconSource): unknown {
    if (source === this.shown) return noChange;
    this.shown = source;
    return lucide.createElement(typeof source === 'string' ? ICONS[source] : source, {
      'aria-hidden': 'true',
      class: 'icon',
      'stroke-width': 1.9,
    });
  }
}

export const icon = directive(IconDirective) as (source: IconSource) => unknown;
