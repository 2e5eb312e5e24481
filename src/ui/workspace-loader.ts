import { onDemand } from '../on-demand.js';

export const workspace = onDemand(() => import('./workspace.js'));
