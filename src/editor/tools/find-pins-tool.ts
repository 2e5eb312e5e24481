import { ScanSearch } from 'lucide';
import { loadModule } from '../../load-module.js';
import { lazyTool } from './lazy-tool.js';
import { pinTool } from './pin-tool.js';
import { defineTool } from './tool.js';

export const findPinsTool = defineTool({
  name: 'find-pins',
  label: 'tool.findPins',
  icon: ScanSearch,
  offeredIn: ['more.calibrate', 'prompt.pin'],
  calibrates: true,
  needs: 'picture-beside-map',
  create: lazyTool(async () => {
    const { FindPinsTool } = await loadModule(() => import('../matching/find-pins-tool.js'));
    return (host) => new FindPinsTool(host, pinTool);
  }),
});
