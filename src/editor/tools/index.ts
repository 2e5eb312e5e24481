import type { Editor } from '../editor.js';
import { CheckTool } from './check-tool.js';
import { DistanceTool } from './distance-tool.js';
import { HoleTool } from './hole-tool.js';
import { OutlineTool } from './outline-tool.js';
import { HereTool, PinTool } from './pin-tool.js';
import { PlaceTool } from './place-tool.js';
import { RectangleTool } from './rectangle-tool.js';
import { SelectTool } from './select-tool.js';
import { ShapeTool } from './shape-tool.js';
import { StraightTool } from './straight-tool.js';
import { Tool } from './tool.js';

/** Each construction brings a tool of its own, which loads with the menu. */
class UndecidedTool extends Tool {
  get prompt(): string {
    return this.editor.i18n.translate('prompt.construct');
  }
}

export type ToolName =
  | 'select'
  | 'distance'
  | 'pin'
  | 'ruler'
  | 'planimeter'
  | 'hole'
  | 'angle'
  | 'bearing'
  | 'circle'
  | 'count'
  | 'pairs'
  | 'rectangle'
  | 'straight'
  | 'gps'
  | 'check'
  | 'place'
  | 'crop'
  | 'detail'
  | 'construct';

export const TOOLS: Record<ToolName, (editor: Editor) => Tool> = {
  select: (editor) => new SelectTool(editor),
  distance: (editor) => new DistanceTool(editor),
  pin: (editor) => new PinTool(editor),
  ruler: (editor) => new ShapeTool(editor, 'length'),
  planimeter: (editor) => new ShapeTool(editor, 'area'),
  hole: (editor) => new HoleTool(editor),
  angle: (editor) => new ShapeTool(editor, 'angle'),
  bearing: (editor) => new ShapeTool(editor, 'bearing'),
  circle: (editor) => new ShapeTool(editor, 'circle'),
  count: (editor) => new ShapeTool(editor, 'count'),
  pairs: (editor) => new ShapeTool(editor, 'pairs'),
  rectangle: (editor) => new RectangleTool(editor),
  straight: (editor) => new StraightTool(editor),
  gps: (editor) => new HereTool(editor),
  check: (editor) => new CheckTool(editor),
  place: (editor) => new PlaceTool(editor),
  crop: (editor) => new OutlineTool(editor, 'crop'),
  detail: (editor) => new OutlineTool(editor, 'detail'),
  construct: (editor) => new UndecidedTool(editor),
};
