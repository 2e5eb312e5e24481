import { html, nothing, type TemplateResult } from 'lit';
import { MODEL_NAMES } from '../../calibration/models/models.js';
import type { Editor } from '../../editor/editor.js';
import { describeScale } from '../../i18n/describe-scale.js';
import { referenceCount } from '../../project/edits.js';
import { weaknessOf } from '../../project/weakness.js';
import type { Context } from '../context.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { choice, toggle, type Fragment } from '../parts/widgets.js';
import { drawer } from './drawer.js';
import { referenceList } from './references.js';
import { statedControls } from './stated.js';
import { needsReferences, verdictCard, warningHeadline } from './verdict.js';

function weaknessLegend({ i18n, sheet, settings, dragging }: Editor): Fragment {
  const weakness = settings.showWeakness && !dragging && weaknessOf(sheet);
  if (!weakness) return nothing;
  const print = (margin: number): string =>
    weakness.of === 'scale' ? i18n.percent(margin) : i18n.roughLength(margin);
  return html`<p class="muted">
    ${i18n.t(`weakness.legend.${weakness.of}`, { least: print(weakness.min), most: print(weakness.max) })}
  </p>`;
}

function modelChoice(editor: Editor): TemplateResult {
  const { t } = editor.i18n;
  const models = (['auto', ...MODEL_NAMES] as const).map((model) => [model, t(`model.${model}`)] as const);
  return choice(
    t('calibration.model'),
    editor.sheet.model,
    models,
    (model) => editor.edit({ ...editor.sheet, model }),
    'inline',
  );
}

/** The references, with what can be done about the fit. */
function references(context: Context): TemplateResult {
  const { editor } = context;
  const { settings, survey, i18n } = editor;
  const shade = (showWeakness: boolean): void => editor.configure({ showWeakness });
  return html`<p class="subtitle">${i18n.t('references.title')}</p>
    ${referenceList(context)} ${editor.mayCalibrate ? modelChoice(editor) : nothing}
    ${survey.calibration ? toggle(i18n.t('weakness.show'), settings.showWeakness, shade) : nothing}
    ${weaknessLegend(editor)}
    ${survey.scaled ? html`<div class="buttons">${toolButtons(context, 'panel.references')}</div>` : nothing}`;
}

/** What the figures rest on. */
export function scaleDrawer(context: Context): Fragment {
  const { editor } = context;
  const { sheet, i18n } = editor;
  const hasReferences = referenceCount(sheet) > 0;
  if (!sheet.image && !hasReferences) return nothing;
  const body = (): TemplateResult =>
    html`${verdictCard(editor)} ${statedControls(editor)} ${hasReferences ? references(context) : nothing}`;
  const options = {
    gist: warningHeadline(editor) ?? describeScale(i18n, sheet),
    isNeeded: needsReferences(editor),
  };
  return drawer(context, 'references', i18n.t('calibration.title'), body, options);
}
