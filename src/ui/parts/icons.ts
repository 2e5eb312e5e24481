import { noChange } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import * as lucide from 'lucide';

const ICONS = {
  select: lucide.MousePointer2,
  distance: lucide.RulerDimensionLine,
  pin: lucide.MapPin,
  ruler: lucide.Waypoints,
  planimeter: lucide.Pentagon,
  room: lucide.DoorOpen,
  join: lucide.SquaresUnite,
  divide: lucide.SquareSplitHorizontal,
  box: lucide.Square,
  arc: lucide.Spline,
  name: lucide.Tag,
  type: lucide.Keyboard,
  add: lucide.CopyCheck,
  shown: lucide.Eye,
  hidden: lucide.EyeOff,
  hole: lucide.SquareSquare,
  angle: lucide.TriangleRight,
  bearing: lucide.Compass,
  circle: lucide.Radius,
  count: lucide.Tally5,
  pairs: lucide.Share2,
  rectangle: lucide.RectangleHorizontal,
  straight: lucide.Spline,
  straighten: lucide.Frame,
  board: lucide.Grid3x3,
  depth: lucide.Layers,
  unknown: lucide.CircleHelp,
  gps: lucide.Navigation,
  check: lucide.BadgeCheck,
  place: lucide.Move,
  crop: lucide.Crop,
  detail: lucide.ScanSearch,
  construct: lucide.DraftingCompass,
  open: lucide.FolderOpen,
  save: lucide.Download,
  more: lucide.Ellipsis,
  undo: lucide.Undo2,
  redo: lucide.Redo2,
  locate: lucide.LocateFixed,
  fit: lucide.Maximize,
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
  chevron: lucide.ChevronUp,
};

export type IconName = keyof typeof ICONS;

/** Builds an icon's element once for each place that it is used in. */
class IconDirective extends Directive {
  private shown?: IconName;

  render(name: IconName): unknown {
    if (name === this.shown) return noChange;
    this.shown = name;
    return lucide.createElement(ICONS[name], { 'aria-hidden': 'true', class: 'icon', 'stroke-width': 1.9 });
  }
}

export const icon = directive(IconDirective) as (name: IconName) => unknown;
