import { html, nothing } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { changed, withItem } from '../../project/edits.js';
import type { MeasurementRecord } from '../../project/record.js';
import { facts, textField, type Fragment } from '../parts/widgets.js';

/** The panel lists this many pairs, those of ten points. The exports have them all. */
const MAX_LISTED = 45;

/** Every pair's distance, their statistics, and their error against a true value. */
export function pairTable(editor: Editor, record: MeasurementRecord): Fragment {
  if (!record.pairs) return nothing;
  const { i18n } = editor;
  const { shape } = record;
  const { pairs, least, most, mean, deviation, error } = record.pairs;
  const signed = (meters: number): string => (meters < 0 ? '−' : '+') + i18n.roughLength(meters);
  const figure = (value: number): string =>
    i18n.figure('length', pairs.find((pair) => pair.value === value) ?? record.figure!, 'plain');
  const expect = (text: string): boolean =>
    editor.edit(
      withItem(
        editor.sheet,
        'measurements',
        changed(shape, { expected: text ? i18n.readLength(text) : undefined }),
      ),
    );
  return html`
    ${facts([
      [i18n.t('pairs.least'), figure(least)],
      [i18n.t('pairs.most'), figure(most)],
      [i18n.t('pairs.mean'), figure(mean)],
      [i18n.t('pairs.deviation'), pairs.length > 1 ? i18n.roughLength(deviation) : '–'],
      ...(error
        ? ([
            [i18n.t('pairs.meanError'), signed(error.mean)],
            [i18n.t('pairs.rmsError'), i18n.roughLength(error.rms)],
          ] as const)
        : []),
    ])}
    <table class="legs">
      ${pairs.slice(0, MAX_LISTED).map(
        (pair) =>
          html`<tr>
            <th scope="row">${pair.from + 1}–${pair.to + 1}</th>
            <td>${i18n.figure('length', pair, 'plain')}</td>
            ${error ? html`<td>${signed(pair.error!)}</td>` : nothing}
          </tr>`,
      )}
      ${
        pairs.length > MAX_LISTED
          ? html`<tr>
              <td colspan="2">…</td>
            </tr>`
          : nothing
      }
    </table>
    ${
      editor.mayEdit({ list: 'measurements', id: shape.id })
        ? textField(
            editor,
            i18n.t('pairs.expected'),
            shape.expected ? i18n.givenLength(shape.expected) : '',
            expect,
            { classes: 'wide' },
          )
        : nothing
    }
  `;
}
