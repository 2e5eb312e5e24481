import type { TemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { needsMap } from '../../editor/tools/tool.js';
import { layBeneath, otherPlacedSheets } from '../../editor/underlays.js';
import type { Pane } from '../../map/pane.js';
import { footprintOf } from '../../project/footprint.js';
import type { Sheet } from '../../project/types.js';
import { button } from '../parts/widgets.js';

/** The search box lists them all. */
const MAX_OFFERED = 2;

/** Lays another sheet on the map and goes there, so that the shown one can be pinned to it. */
export function showBeneath(editor: Editor, { camera }: Pane, sheet: Sheet): void {
  layBeneath(editor, sheet.id);
  camera.fit(footprintOf(sheet));
  camera.letGo();
}

/** Buttons for the sheets that were placed last, until one of them lies on the map or the pinning has begun. */
export function sheetOffers(editor: Editor, pane: Pane): TemplateResult[] {
  const { i18n, settings, sheet, toolDescriptor } = editor;
  const others = needsMap(toolDescriptor) && !sheet.pins.length ? otherPlacedSheets(editor) : [];
  if (others.some(({ id }) => settings.underlays.includes(id))) return [];
  return others.slice(-MAX_OFFERED).map((other) =>
    button(other.name || i18n.t('sheet.picture'), () => showBeneath(editor, pane, other), {
      icon: 'image',
    }),
  );
}
