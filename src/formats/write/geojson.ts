import { featuresOf } from './features.js';
import type { Writer } from './context.js';

export const write: Writer = (context) => {
  const lines = featuresOf(context).map((feature) => JSON.stringify(feature));
  return [
    { ending: '.geojson', content: `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n` },
  ];
};
