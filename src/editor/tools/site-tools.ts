import { Compass, Footprints, Signpost } from 'lucide';
import { loadModule } from '../../load-module.js';
import { lazyTool } from './lazy-tool.js';
import { defineTool } from './tool.js';

// The tools of a site visit. Their code is in `editor/site/`, and loads on first use.

export const northTool = defineTool({
  name: 'north',
  label: 'tool.north',
  icon: Compass,
  offeredIn: ['more.calibrate', 'panel.north'],
  calibrates: true,
  needs: 'picture-alone',
  create: lazyTool(async () => {
    const { NorthTool } = await loadModule(() => import('../site/north-tool.js'));
    return (host) => new NorthTool(host);
  }),
});

export const goToTool = defineTool({
  name: 'go-to',
  label: 'tool.goTo',
  icon: Signpost,
  offeredIn: ['more.site'],
  create: lazyTool(async () => {
    const { GoToTool } = await loadModule(() => import('../site/go-to-tool.js'));
    return (host) => new GoToTool(host);
  }),
});

export const walkTool = defineTool({
  name: 'walk',
  label: 'tool.walk',
  icon: Footprints,
  offeredIn: ['more.site'],
  create: lazyTool(async () => {
    const { WalkTool } = await loadModule(() => import('../site/walk-tool.js'));
    return (host) => new WalkTool(host);
  }),
});
