import { workspaceStrings } from '../editor/strings.js';
import { onDemand } from '../on-demand.js';

export const workspace = onDemand(
  async () => (await Promise.all([import('./workspace.js'), workspaceStrings.load()]))[0],
);
