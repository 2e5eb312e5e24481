// The tools that draw one type of measurement point by point.

import { Compass, Pentagon, Radius, Share2, TriangleRight, Waypoints } from 'lucide';
import { boxTool } from './box-tool.js';
import { findingToolFor } from './room-tool.js';
import { ShapeTool } from './shape-tool.js';
import { defineTool } from './tool.js';

export const lengthTool = defineTool({
  name: 'ruler',
  plainName: 'length',
  label: 'tool.ruler',
  icon: Waypoints,
  key: 'l',
  offeredIn: ['toolbar', 'welcome'],
  isSuggested: true,
  create: (host) => new ShapeTool(host, 'length'),
});

export const areaTool = defineTool({
  name: 'planimeter',
  plainName: 'area',
  label: 'tool.planimeter',
  icon: Pentagon,
  key: 'a',
  offeredIn: ['toolbar', 'welcome', 'prompt.trace'],
  isSuggested: true,
  create: (host) => new ShapeTool(host, 'area', (sheet) => [findingToolFor(sheet), boxTool]),
});

export const angleTool = defineTool({
  name: 'angle',
  label: 'tool.angle',
  icon: TriangleRight,
  offeredIn: ['more.measure'],
  create: (host) => new ShapeTool(host, 'angle'),
});

export const bearingTool = defineTool({
  name: 'bearing',
  label: 'tool.bearing',
  icon: Compass,
  offeredIn: ['more.measure'],
  create: (host) => new ShapeTool(host, 'bearing'),
});

export const circleTool = defineTool({
  name: 'circle',
  label: 'tool.circle',
  icon: Radius,
  offeredIn: ['more.measure'],
  create: (host) => new ShapeTool(host, 'circle'),
});

export const pairsTool = defineTool({
  name: 'pairs',
  label: 'tool.pairs',
  icon: Share2,
  offeredIn: ['more.photo'],
  create: (host) => new ShapeTool(host, 'pairs'),
});
