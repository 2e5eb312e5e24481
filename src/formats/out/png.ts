import { graphicsOf, type Writer } from './job.js';
import { markUp } from './markup.js';

export const write: Writer = async (job) => [
  { ending: '.marked.png', content: await graphicsOf(job).encode(await markUp(job), 'image/png') },
];
