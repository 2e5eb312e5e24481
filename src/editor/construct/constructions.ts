import type { ToolDescriptor, ToolVariants } from '../tools/tool.js';
import { bufferRecipe, wedgeRecipe } from './outlines.js';
import { bearingsRecipe, perpendicularRecipe, polarRecipe, stationsRecipe, tapesRecipe } from './points.js';
import { RecipeTool } from './recipe-tool.js';
import type { Named, Recipe, RecipeName } from './recipe.js';
import { joinRecipe, profileRecipe, roundRecipe } from './routes.js';
import { traverseRecipe } from './traverse.js';

export const RECIPES: Record<RecipeName, Recipe> = {
  traverse: traverseRecipe,
  buffer: bufferRecipe,
  wedge: wedgeRecipe,
  stations: stationsRecipe,
  polar: polarRecipe,
  tapes: tapesRecipe,
  bearings: bearingsRecipe,
  perpendicular: perpendicularRecipe,
  round: roundRecipe,
  join: joinRecipe,
  profile: profileRecipe,
};

const GROUPS: [Named<'group'>, RecipeName[]][] = [
  ['outlines', ['traverse', 'buffer', 'wedge']],
  ['points', ['stations', 'polar', 'tapes', 'bearings', 'perpendicular']],
  ['routes', ['round', 'join', 'profile']],
];

/** The entries of the Construct menu. */
export function variantsOf(tool: ToolDescriptor): ToolVariants {
  const variantFor = (name: RecipeName): ToolDescriptor => ({
    ...tool,
    label: `construct.recipe.${name}`,
    create: (host) => new RecipeTool(host, name, RECIPES[name]),
  });
  return GROUPS.map(([group, names]) => [`construct.group.${group}`, names.map(variantFor)]);
}
