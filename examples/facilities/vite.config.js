import { fileURLToPath } from 'node:url';
import { backEnd } from './back-end.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const api = {
  name: 'api',
  configureServer({ middlewares }) {
    middlewares.use('/api', backEnd(here('data'), here('first-project.measure.json')));
  },
};

export default { plugins: [api] };
