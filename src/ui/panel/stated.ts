import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Editor } from '../../editor/editor.js';
import { changed } from '../../project/edits.js';
import { usesDimensions } from '../../project/loose-distances.js';
import { asPhoto, mayBePhoto } from '../../project/kind.js';
import { hasPaperSize, statedScale } from '../../project/paper.js';
import { withDpi } from '../../project/scan.js';
import { button, textField, toggle, type Fragment } from '../parts/widgets.js';
import { dimensionsOffer } from './dimensions.js';

const MAX_OFFERED = 3;

/** A PDF or a scan knows its size on paper, so a stated scale is all that it takes. Dimensions that prove one come first. */
function scaleField(editor: Editor): Fragment {
  const { sheet, i18n, pictures } = editor;
  const { image, scale } = sheet;
  if (!image || !hasPaperSize(image) || sheet.georeference?.enabled) return nothing;
  if (usesDimensions(sheet) || (!scale && editor.drawing?.isReading)) return nothing;
  const state = (text: string): boolean =>
    editor.edit(changed(editor.sheet, { scale: text ? statedScale(image, text) : undefined }));
  const offered = scale || editor.drawing?.scale?.views.length ? [] : pictures.scales.slice(0, MAX_OFFERED);
  return html`
    ${keyed(
      sheet.id,
      textField(editor, i18n.t('scale.stated'), scale?.text ?? '', state, {
        placeholder: i18n.t('scale.example'),
        classes: 'inline',
      }),
    )}
    ${
      offered.length
        ? html`<div class="buttons">
            ${offered.map((text) => button(i18n.t('scale.use', { scale: text }), () => state(text)))}
          </div>`
        : nothing
    }
  `;
}

/** A scan keeps its dpi when it is resized, so the dpi is shown wherever figures rest on it. */
function dpiField(editor: Editor): Fragment {
  const { sheet, i18n } = editor;
  const { dpi, pixelAspect } = sheet.image ?? {};
  if (!mayBePhoto(sheet) || !(pixelAspect ?? (dpi && sheet.scale))) return nothing;
  const dots = dpi ? [dpi, ...(pixelAspect ? [dpi / pixelAspect] : [])].map(Math.round).join(' × ') : '';
  const state = (text: string): boolean => editor.edit(withDpi(editor.sheet, text));
  return html`${keyed(sheet.id, textField(editor, i18n.t('scale.dpi'), dots, state, { classes: 'inline' }))}
    <p class="muted">${i18n.t('scale.dpiHint')}</p>`;
}

function georeferenceToggle(editor: Editor): Fragment {
  const { sheet, i18n } = editor;
  const { georeference, crs } = sheet;
  if (!georeference) return nothing;
  const use = (enabled: boolean): boolean =>
    editor.edit({ ...editor.sheet, georeference: { ...georeference, enabled } });
  return toggle(i18n.t('georeference.use', { crs: crs?.name ?? '' }), georeference.enabled, use);
}

function swapButton(editor: Editor): Fragment {
  const { sheet, survey, i18n } = editor;
  const isMirrored = survey.calibration?.warnings.some(({ code }) => code === 'mirrored');
  if (!isMirrored || sheet.crs || sheet.pins.some(({ lngLat }) => Math.abs(lngLat[0]) > 90)) return nothing;
  const swap = (): boolean =>
    editor.edit({
      ...sheet,
      pins: sheet.pins.map((pin) => ({ ...pin, lngLat: [pin.lngLat[1], pin.lngLat[0]] })),
    });
  return html`<div class="buttons">${button(i18n.t('action.swap'), swap)}</div>`;
}

function photoButton(editor: Editor): Fragment {
  const { sheet, survey, i18n } = editor;
  if (survey.calibration || !mayBePhoto(sheet)) return nothing;
  return html`<div class="buttons">
    ${button(i18n.t('photo.declare'), () => editor.edit(asPhoto(sheet)), { icon: 'photo' })}
  </div>`;
}

/** What a file or its title block states, and what to do if that looks wrong. */
export const statedControls = (editor: Editor): unknown =>
  !editor.mayCalibrate
    ? nothing
    : [
        dimensionsOffer(editor),
        scaleField(editor),
        dpiField(editor),
        georeferenceToggle(editor),
        swapButton(editor),
        photoButton(editor),
      ];
