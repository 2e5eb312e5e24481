import { DoorOpen, PaintBucket } from 'lucide';
import { loadModule } from '../../load-module.js';
import type { Sheet } from '../../project/types.js';
import { distanceTool } from './distance-tool.js';
import { lazyTool } from './lazy-tool.js';
import { defineTool, type ToolDescriptor } from './tool.js';

export const colorTool = defineTool({
  name: 'color',
  label: 'tool.color',
  icon: PaintBucket,
  offeredIn: ['more.measure'],
  needs: 'picture',
  create: lazyTool(async () => {
    const { ColorTool } = await loadModule(() => import('../rooms/color-tool.js'));
    return (host) => new ColorTool(host);
  }),
});

export const roomTool = defineTool({
  name: 'room',
  label: 'tool.room',
  icon: DoorOpen,
  key: 'r',
  offeredIn: ['toolbar', 'prompt.scale'],
  isSuggested: true,
  needs: 'picture',
  create: lazyTool(async () => {
    const { RoomTool } = await loadModule(() => import('../rooms/room-tool.js'));
    return (host) => new RoomTool(host, { scale: distanceTool, color: colorTool });
  }),
});

/** The tool that suits a sheet for finding an area with one click. */
export const findingToolFor = ({ image }: Sheet): ToolDescriptor =>
  image?.kind === 'photo' ? colorTool : roomTool;
