import { loadModule } from '../load-module.js';
import { onDemand } from '../on-demand.js';

/** proj4 is large and most pages never need it. */
export const converters = onDemand(() => loadModule(() => import('./convert.js')));
