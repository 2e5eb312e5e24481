import type { Editor } from '../editor/editor.js';
import { hides } from '../editor/offer.js';
import { placeInWorld } from '../project/placement.js';
import type { Space } from '../project/types.js';

/** The panes to show, the picture's first. */
export function layoutOf(
  { sheet, survey, settings, tool, toolDescriptor: { needs } }: Editor,
  view: 'auto' | 'image' | 'map',
): Space[] {
  if (hides(settings, 'map')) return sheet.image ? ['image'] : [];
  if (!sheet.image || needs === 'picture-on-map' || tool.display.proposedSheet) return ['world'];
  if (needs === 'picture-beside-map') return ['image', 'world'];
  const placed = !!placeInWorld(sheet);
  if (needs && !placed) return ['image'];
  const onMap = view === 'auto' ? placed && needs !== 'picture-alone' && !survey.depth : view === 'map';
  return [onMap ? 'world' : 'image'];
}
