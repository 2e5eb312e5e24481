import type { Editor } from '../../editor/editor.js';
import { openingsOf } from '../../measure/openings.js';
import { OPENING_COLORS } from '../../project/naming.js';
import { middleOfPath } from './labels.js';
import type { Stroke } from './looks.js';
import type { Mark } from './mark.js';
import type { Projector } from './projector.js';

/** In CSS pixels. They are wider than the outline that they lie on. */
const WIDTHS = { usual: 6, chosen: 11 };

/** The doors and windows of the selected areas. While they are being edited, those of all areas show. */
export function openings(
  { sheet, selectedShapes, tool, i18n }: Editor,
  projector: Projector,
): { strokes: Stroke[]; marks: Mark[] } {
  const { showsAllOpenings, chosenOpening } = tool.display;
  const shown = (showsAllOpenings ? sheet.measurements : selectedShapes).flatMap((shape) =>
    openingsOf(shape).flatMap(({ opening, ends }) => {
      const path = projector.path(shape.space, ends);
      return path?.length ? { shape, opening, path, color: OPENING_COLORS[opening.kind] } : [];
    }),
  );
  return {
    strokes: shown.map(({ opening, path, color }) => ({
      paths: [path],
      color,
      width: WIDTHS[opening === chosenOpening ? 'chosen' : 'usual'],
    })),
    marks: shown
      .filter(({ shape }) => showsAllOpenings && selectedShapes.includes(shape))
      .map(({ opening, path, color }, i) => ({
        key: `opening ${i}`,
        kind: 'note',
        at: middleOfPath(path),
        color,
        text: () => i18n.t(`opening.${opening.kind}`),
      })),
  };
}
