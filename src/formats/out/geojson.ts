import { featuresOf } from './features.js';
import type { Writer } from './job.js';

export const write: Writer = (job) => {
  const lines = featuresOf(job).map((feature) => JSON.stringify(feature));
  return [
    { ending: '.geojson', content: `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n` },
  ];
};
