import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import { positionText, projectedCrsOf } from '../../editor/position-text.js';
import { readPosition } from '../../editor/typed-position.js';
import { changed, findItem, withItem } from '../../project/edits.js';
import type { SheetPin } from '../../project/types.js';
import { UnitError } from '../../units/errors.js';
import { attempt } from '../context.js';
import { choice, type Fragment } from '../parts/widgets.js';

/** A file may bring thousands of pins, so the table lists only this many. The others are edited in their own rows. */
const MAX_ROWS = 200;

function changePin(editor: Editor, id: string, changes: Partial<SheetPin>): void {
  const pin = findItem(editor.sheet, 'pins', id);
  if (pin) editor.edit(withItem(editor.sheet, 'pins', changed(pin, changes)));
}

/** A typed position is no longer a device's fix or a point on a map. */
export function retypePosition(editor: Editor, id: string, text: string): unknown {
  const position = readPosition(editor, text);
  return position instanceof Promise
    ? position.then(({ lngLat }) => changePin(editor, id, { lngLat, time: undefined, source: undefined }))
    : changePin(editor, id, { lngLat: position.lngLat, time: position.time, source: undefined });
}

function pinRow(editor: Editor, { id, lngLat, pixel }: SheetPin, index: number): TemplateResult {
  const { i18n } = editor;
  const { t } = i18n;
  const cell = (
    column: 'pins.position' | 'pins.pixel',
    value: string,
    commit: (text: string) => unknown,
  ): TemplateResult => {
    if (!editor.mayCalibrate) return html`<td>${value}</td>`;
    const onChange = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      input.ariaInvalid = String(!attempt(editor, () => commit(input.value)));
    };
    const label = `${i18n.t('pin.name', { number: index + 1 })}: ${t(column)}`;
    return html`<td>
      <input type="text" aria-label=${label} .value=${value} @change=${onChange} />
    </td>`;
  };
  const movePixel = (text: string): void => {
    const [x, y, ...more] = text
      .trim()
      .split(/[\s,;]+/)
      .map((part) => Number(part || NaN));
    if (!Number.isFinite(x + y) || more.length) throw new UnitError('unreadable', t('pins.notPixel'));
    changePin(editor, id, { pixel: [x, y] });
  };
  return html`<tr>
    <th scope="row">${index + 1}</th>
    ${cell('pins.position', positionText(editor, lngLat), (text) => retypePosition(editor, id, text))}
    ${cell('pins.pixel', pixel.map((value) => Number(value.toFixed(1))).join(', '), movePixel)}
  </tr>`;
}

export function pinTable(editor: Editor): Fragment {
  const { sheet, settings, i18n } = editor;
  if (!sheet.pins.length) return nothing;
  const { t } = i18n;
  const crs = projectedCrsOf(sheet);
  const systems = (): TemplateResult =>
    choice(
      t('position.system'),
      settings.usesSheetCrs ? 'sheet' : 'degrees',
      [
        ['degrees', t('position.degrees')],
        ['sheet', crs!.name],
      ],
      (system) => editor.configure({ usesSheetCrs: system === 'sheet' }),
      'inline',
    );
  return html`<details class="fold">
    <summary>${t('pins.table')}</summary>
    ${crs ? systems() : nothing}
    <table class="pins">
      <tr>
        <td></td>
        <th scope="col">${t('pins.position')}</th>
        <th scope="col">${t('pins.pixel')}</th>
      </tr>
      ${repeat(
        sheet.pins.slice(0, MAX_ROWS),
        ({ id }) => id,
        (pin, index) => pinRow(editor, pin, index),
      )}
    </table>
  </details>`;
}
