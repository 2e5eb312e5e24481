import type { Feature } from 'geojson';
import * as v from 'valibot';
import { changed, emptySheet } from '../../project/edits.js';
import { LIMITS } from '../../project/limits.js';
import { parsePart } from '../../project/parse.js';
import { ownFieldsSchema } from '../../project/schema.js';
import type { Sheet } from '../../project/types.js';
import type { Content, ReadContext } from './context.js';
import { featureContent, type FeatureOptions } from './features.js';

const memberSchema = v.object({
  data: ownFieldsSchema.entries.data,
  sheets: v.optional(v.pipe(v.array(ownFieldsSchema), v.maxLength(LIMITS.sheets)), []),
});

/**
 * Our own GeoJSON, with the page's data on its project and sheets. One sheet's data comes along to the sheet that
 * takes the features. Several cannot share a sheet, so then each gets its own.
 */
export async function contentWithData(
  features: readonly Feature[],
  member: unknown,
  context: ReadContext,
  options: FeatureOptions,
): Promise<Content> {
  const { data, sheets: owners } = parsePart(memberSchema, member, 'project');
  const exportOf = { data };
  if (owners.length < 2) {
    const content = await featureContent(features, context, options);
    const addTo = async (sheet: Sheet): Promise<Sheet> =>
      changed(await content.addTo!(sheet), { data: sheet.data ?? owners[0]?.data });
    return { ...content, exportOf, addTo };
  }
  const ownerOf = ({ properties }: Feature): unknown => owners.find(({ name }) => name === properties?.sheet);
  const contentOf = (owner: unknown): Promise<Content> =>
    featureContent(
      features.filter((feature) => ownerOf(feature) === owner),
      context,
      { ...options, mayBeEmpty: true },
    );
  const sheets: Sheet[] = [];
  for (const owner of owners)
    sheets.push(await (await contentOf(owner)).addTo!({ ...emptySheet(), ...owner }));
  const rest = await (await contentOf(undefined)).addTo!(emptySheet());
  return { sheets: rest.measurements.length || rest.places ? [...sheets, rest] : sheets, exportOf };
}
