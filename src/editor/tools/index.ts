import { BoxTool } from './box-tool.js';
import { CheckTool } from './check-tool.js';
import { DistanceTool } from './distance-tool.js';
import { HoleTool } from './hole-tool.js';
import type { ToolName } from './names.js';
import { OutlineTool } from './outline-tool.js';
import { HereTool, PinTool } from './pin-tool.js';
import { PlaceTool } from './place-tool.js';
import { RectangleTool } from './rectangle-tool.js';
import { RoomTool } from './room-tool.js';
import { SelectTool } from './select-tool.js';
import { ShapeTool } from './shape-tool.js';
import { StraightTool } from './straight-tool.js';
import { Tool, type ToolFactory } from './tool.js';

/** Each construction brings a tool of its own, which loads with the menu. */
class UndecidedTool extends Tool {
  get prompt(): string {
    return this.host.i18n.t('prompt.construct');
  }
}

export const TOOLS: Record<ToolName, ToolFactory> = {
  select: (host) => new SelectTool(host),
  distance: (host) => new DistanceTool(host),
  pin: (host) => new PinTool(host),
  ruler: (host) => new ShapeTool(host, 'length'),
  planimeter: (host) => new ShapeTool(host, 'area'),
  room: (host) => new RoomTool(host),
  box: (host) => new BoxTool(host),
  hole: (host) => new HoleTool(host),
  angle: (host) => new ShapeTool(host, 'angle'),
  bearing: (host) => new ShapeTool(host, 'bearing'),
  circle: (host) => new ShapeTool(host, 'circle'),
  count: (host) => new ShapeTool(host, 'count'),
  pairs: (host) => new ShapeTool(host, 'pairs'),
  rectangle: (host) => new RectangleTool(host),
  straight: (host) => new StraightTool(host),
  gps: (host) => new HereTool(host),
  check: (host) => new CheckTool(host),
  place: (host) => new PlaceTool(host),
  crop: (host) => new OutlineTool(host, 'crop'),
  detail: (host) => new OutlineTool(host, 'detail'),
  construct: (host) => new UndecidedTool(host),
};
