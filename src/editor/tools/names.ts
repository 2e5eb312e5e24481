export const TOOL_NAMES = [
  'select',
  'distance',
  'pin',
  'ruler',
  'planimeter',
  'room',
  'hole',
  'angle',
  'bearing',
  'circle',
  'count',
  'pairs',
  'rectangle',
  'straight',
  'gps',
  'check',
  'place',
  'crop',
  'detail',
  'construct',
] as const;

export type ToolName = (typeof TOOL_NAMES)[number];
