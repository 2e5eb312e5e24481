import { html, nothing } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { pairsOf } from '../../measure/pairs.js';
import { changed, withItem } from '../../project/edits.js';
import type { Measurement } from '../../project/types.js';
import { facts, textField, type Fragment } from '../parts/widgets.js';

/** The exports have them all. */
const MOST_LISTED = 45;

/** Every pair's distance, their statistics, and their error against a true value. */
export function pairTable(editor: Editor, shape: Measurement): Fragment {
  const { survey, words } = editor;
  const { surface } = survey.read(shape);
  if (!surface || shape.type !== 'pairs') return nothing;
  const { pairs, least, most, mean, deviation, error } = pairsOf(shape, surface);
  const signed = (meters: number): string => (meters < 0 ? '−' : '+') + words.roughLength(meters);
  const figure = (value: number): string =>
    words.figure('length', pairs.find((pair) => pair.value === value) ?? survey.read(shape).figure!);
  const expect = (text: string): void =>
    editor.edit(
      withItem(
        editor.sheet,
        'measurements',
        changed(shape, { expected: text ? words.readLength(text) : undefined }),
      ),
    );
  return html`
    ${facts([
      [words.say('pairs.least'), figure(least)],
      [words.say('pairs.most'), figure(most)],
      [words.say('pairs.mean'), figure(mean)],
      [words.say('pairs.deviation'), pairs.length > 1 ? words.roughLength(deviation) : '–'],
      ...(error
        ? ([
            [words.say('pairs.meanError'), signed(error.mean)],
            [words.say('pairs.rmsError'), words.roughLength(error.rms)],
          ] as const)
        : []),
    ])}
    <table class="legs">
      ${pairs.slice(0, MOST_LISTED).map(
        (pair) =>
          html`<tr>
            <th scope="row">${pair.from + 1}–${pair.to + 1}</th>
            <td>${words.figure('length', pair)}</td>
            ${error ? html`<td>${signed(pair.error!)}</td>` : nothing}
          </tr>`,
      )}
      ${
        pairs.length > MOST_LISTED
          ? html`<tr>
              <td colspan="2">…</td>
            </tr>`
          : nothing
      }
    </table>
    ${editor.mayEdit({ list: 'measurements', id: shape.id }) ? textField(editor, words.say('pairs.expected'), shape.expected ? words.givenLength(shape.expected) : '', expect, { classes: 'wide' }) : nothing}
  `;
}
