import { html, nothing } from 'lit';
import { agreeingCount, withProvedScale } from '../../drawing/proved-scale.js';
import { describeProof, viewScaleText } from '../../editor/drawing/describe-proof.js';
import type { Editor } from '../../editor/editor.js';
import { showsDimensions } from '../../editor/settings.js';
import { usesDimensions } from '../../project/loose-distances.js';
import { button, callout, toggle, type Fragment } from '../parts/widgets.js';

/** What the dimensions prove, while the scale comes from them alone. */
export function provedOrigin(editor: Editor): string | undefined {
  const { sheet, i18n, drawing } = editor;
  const hasOthers =
    sheet.pins.length > 0 || sheet.distances.some(({ printed, enabled }) => !printed && enabled);
  const reading = usesDimensions(sheet) && !hasOthers ? drawing?.scale : undefined;
  return reading?.views.length ? describeProof(sheet, reading, i18n) : undefined;
}

/** Offers the dimensions' scale on a sheet that was calibrated before they were read, or warns of its scale notes. */
export function dimensionsOffer(editor: Editor): Fragment {
  const { sheet, survey, i18n, drawing, pictures } = editor;
  const { t } = i18n;
  const reading = drawing?.scale;
  if (!reading?.views.length) {
    const [note] = pictures.scales;
    return note && reading && !survey.scaled ? callout(t('dimensions.unproved', { note }), 'info') : nothing;
  }
  if (sheet.distances.some(({ printed }) => printed) || sheet.georeference?.enabled) return nothing;
  const [main] = reading.views;
  const text = t(sheet.image!.paper ? 'dimensions.offer' : 'dimensions.offerUnscaled', {
    scale: viewScaleText(i18n, sheet, main),
    count: agreeingCount(main),
  });
  return html`<p class="muted">${text}</p>
    <div class="buttons">
      ${button(t('dimensions.use'), () => editor.edit(withProvedScale(editor.sheet, reading)))}
    </div>`;
}

/** The rows of the printed dimensions, folded into one. */
export function dimensionGroup(editor: Editor, rows: unknown): Fragment {
  const { sheet, i18n, selection } = editor;
  const printed = sheet.distances.filter((one) => one.printed);
  if (!printed.length) return nothing;
  const { t } = i18n;
  const use = (enabled: boolean): boolean =>
    editor.edit({
      ...sheet,
      distances: sheet.distances.map((one) => (one.printed ? { ...one, enabled } : one)),
    });
  const show = (showDimensions: boolean): void => editor.configure({ showDimensions });
  return html`${editor.mayCalibrate ? toggle(t('dimensions.use'), usesDimensions(sheet), use) : nothing}
    ${toggle(t('dimensions.show'), showsDimensions(editor), show)}
    <details class="fold" ?open=${printed.some(({ id }) => id === selection?.id)}>
      <summary>${t('dimensions.list', { count: printed.length })}</summary>
      <ul class="rows">
        ${rows}
      </ul>
    </details>`;
}
