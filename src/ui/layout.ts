import type { Editor } from '../editor/editor.js';
import { placeInWorld } from '../project/placement.js';
import type { Space } from '../project/types.js';

/** The panes to show, the picture's first. */
export function layoutOf(
  { sheet, survey, toolDescriptor: { needs } }: Editor,
  view: 'auto' | 'image' | 'map',
): Space[] {
  if (!sheet.image || needs === 'picture-on-map') return ['world'];
  if (needs === 'picture-beside-map') return ['image', 'world'];
  const placed = !!placeInWorld(sheet);
  if (needs && !placed) return ['image'];
  const onMap = view === 'auto' ? placed && needs !== 'picture-alone' && !survey.depth : view === 'map';
  return [onMap ? 'world' : 'image'];
}
