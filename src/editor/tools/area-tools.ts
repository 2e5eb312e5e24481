// The tools that change the selected area, and the rectangle of a typed size. All load on first use.

import { DoorClosed, Sofa, SquareSplitHorizontal, SquaresSubtract, SquaresUnite } from 'lucide';
import { loadModule } from '../../load-module.js';
import { distanceTool } from './distance-tool.js';
import { lazyTool } from './lazy-tool.js';
import { defineTool, type ToolDescriptor } from './tool.js';

const clippingTool = (name: 'MergeTool' | 'SubtractTool' | 'SplitTool'): ToolDescriptor['create'] =>
  lazyTool(async () => {
    const tools = await loadModule(() => import('../areas/clipping-tools.js'));
    return (host) => new tools[name](host);
  });

export const subtractTool = defineTool({
  name: 'subtract',
  label: 'tool.subtract',
  icon: SquaresSubtract,
  offeredIn: ['panel.area'],
  create: clippingTool('SubtractTool'),
});

export const mergeTool = defineTool({
  name: 'merge',
  label: 'tool.merge',
  icon: SquaresUnite,
  offeredIn: ['panel.area'],
  create: clippingTool('MergeTool'),
});

export const splitTool = defineTool({
  name: 'split',
  label: 'tool.split',
  icon: SquareSplitHorizontal,
  offeredIn: ['panel.area'],
  create: clippingTool('SplitTool'),
});

export const openingsTool = defineTool({
  name: 'openings',
  label: 'tool.openings',
  icon: DoorClosed,
  offeredIn: ['panel.area', 'panel.walls'],
  create: lazyTool(async () => {
    const { OpeningsTool } = await loadModule(() => import('../areas/openings-tool.js'));
    return (host) => new OpeningsTool(host);
  }),
});

export const sizedTool = defineTool({
  name: 'sized-box',
  label: 'tool.sized',
  icon: Sofa,
  offeredIn: ['more.measure'],
  create: lazyTool(async () => {
    const { SizedTool } = await loadModule(() => import('../areas/sized-tool.js'));
    return (host) => new SizedTool(host, distanceTool);
  }),
});
