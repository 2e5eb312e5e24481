import { graphicsOf, type Writer } from './context.js';
import { markUp } from './markup.js';

export const write: Writer = async (context) => [
  { ending: '.marked.png', content: await graphicsOf(context).encode(await markUp(context), 'image/png') },
];
