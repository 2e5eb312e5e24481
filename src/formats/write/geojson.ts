import type { Writer } from './context.js';
import { printFeatures } from './features.js';

export const write: Writer = async (context) => {
  const lines = await printFeatures(context, JSON.stringify);
  return [
    { ending: '.geojson', content: `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n` },
  ];
};
