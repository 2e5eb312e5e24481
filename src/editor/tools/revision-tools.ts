import { FileDiff, Replace } from 'lucide';
import { loadModule } from '../../load-module.js';
import { lazyTool } from './lazy-tool.js';
import { defineTool } from './tool.js';

export const changesTool = defineTool({
  name: 'changes',
  label: 'tool.changes',
  icon: FileDiff,
  offeredIn: ['more.picture', 'panel.changes'],
  needs: 'picture',
  suits: ({ previous }) => !!previous,
  create: lazyTool(async () => {
    const { ChangesTool } = await loadModule(() => import('../revision/changes-tool.js'));
    return (host) => new ChangesTool(host);
  }),
});

export const replaceTool = defineTool({
  name: 'replace',
  label: 'tool.replace',
  icon: Replace,
  offeredIn: ['more.picture'],
  calibrates: true,
  opensFiles: true,
  needs: 'picture-alone',
  suits: ({ image }) => !!image,
  create: lazyTool(async () => {
    const { ReplaceTool } = await loadModule(() => import('../revision/replace-tool.js'));
    return (host) => new ReplaceTool(host, changesTool);
  }),
});
