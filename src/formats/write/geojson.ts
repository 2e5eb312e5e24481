import { FORMAT } from '../../project/schema.js';
import type { Project } from '../../project/types.js';
import type { Writer } from './context.js';
import { printFeatures } from './features.js';

/** The page's own data on the project and its sheets, as a member that other programs pass over (RFC 7946, 6.1). */
function dataMember({ data, sheets: all }: Project): string {
  const sheets = all.filter((sheet) => sheet.data !== undefined).map(({ name, data }) => ({ name, data }));
  return data === undefined && !sheets.length ? '' : `,"${FORMAT}":${JSON.stringify({ data, sheets })}`;
}

export const write: Writer = async (context) => {
  const lines = await printFeatures(context, JSON.stringify);
  const members = `"features":[\n${lines.join(',\n')}\n]${dataMember(context.project)}`;
  return [{ ending: '.geojson', content: `{"type":"FeatureCollection",${members}}\n` }];
};
