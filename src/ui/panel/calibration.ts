import { html, nothing, type TemplateResult } from 'lit';
import { cached } from '../../cached.js';
import { tryCalibration } from '../../calibration/errors.js';
import { HORIZON } from '../../calibration/tuning.js';
import type { FittedCalibration } from '../../calibration/fitted-calibration.js';
import { MODEL_NAMES } from '../../calibration/models/models.js';
import type { Pixel, WarningCode } from '../../calibration/types.js';
import type { DepthCalibration } from '../../depth/types.js';
import { VECTORS } from '../../drawing/snap/tuning.js';
import type { Editor } from '../../editor/editor.js';
import { describeChecks, describeDepth, describeOrigin } from '../../i18n/describe-calibration.js';
import { referenceCount } from '../../project/edits.js';
import { shownOutline } from '../../project/extent.js';
import { middleOf } from '../../geometry/point.js';
import { clipPolygon } from '../../geometry/polygon.js';
import { boundsOf } from '../../geometry/box.js';
import { isLoose, LOOSE_SHARE, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
import type { Sheet } from '../../project/types.js';
import { weaknessOf } from '../../project/weakness.js';
import type { Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { button, callout, choice, facts, section, toggle, type Fragment } from '../parts/widgets.js';
import { provedOrigin } from './dimensions.js';
import { statedControls } from './stated.js';

/** Warnings that tell of something missing or of a limit. All others mean that something is wrong. */
const MILD: WarningCode[] = [
  'unchecked',
  'not-to-scale',
  'too-many-pins',
  'rotation-unknown',
  'rotation-uncertain',
  'datum-approximate',
];

type Verdict = 'bare' | 'none' | 'doubtful' | 'approximate' | 'unchecked' | 'checked';

export function verdictOf({ sheet, survey }: Editor): Verdict {
  const { calibration } = survey.depth ?? survey;
  if (!calibration) return sheet.image || sheet.pins.length ? 'none' : 'bare';
  if (calibration.warnings.some(({ code }) => !MILD.includes(code))) return 'doubtful';
  if (calibration.warnings.some(({ code }) => code === 'not-to-scale')) return 'approximate';
  return calibration.checked ? 'checked' : 'unchecked';
}

/** The margins of the worse of two lines across the middle of the picture, and of the position there. */
const qualityOf = cached((calibration: FittedCalibration) =>
  cached((sheet: Pick<Sheet, 'crop' | 'image'>) => {
    const ground = clipPolygon(shownOutline(sheet), calibration.inverseDepth, HORIZON.typical);
    if (!ground.length) return undefined;
    const [left, top, right, bottom] = boundsOf(ground);
    const [[x, y], across, down] = [middleOf(ground), (right - left) / 4, (bottom - top) / 4];
    const lines: Pixel[][] = [
      [
        [x - across, y],
        [x + across, y],
      ],
      [
        [x, y - down],
        [x, y + down],
      ],
    ];
    // On a vector drawing, points snap.
    const options = { pixelAccuracy: sheet.image && isDrawn(sheet.image) ? VECTORS.sigma : undefined };
    return tryCalibration(() => ({
      share: Math.max(
        ...lines.map((line) => calibration.length(line, options)).map(({ value, margin }) => margin / value),
      ),
      position: calibration.georeferenced ? calibration.positionMargin([x, y]) : undefined,
    }));
  }),
);

const warningCallouts = (
  { i18n }: Editor,
  { warnings }: Pick<DepthCalibration, 'warnings'>,
): TemplateResult[] =>
  warnings
    .slice(0, 8)
    .map((warning) => callout(i18n.warning(warning), MILD.includes(warning.code) ? 'info' : 'warning'));

const depthFindings = (editor: Editor, depth: DepthCalibration): TemplateResult =>
  html`<p>${describeDepth(editor.i18n, editor.sheet)}</p>
    ${warningCallouts(editor, depth)}`;

/** A tool that edits the distances gives this hint in its own prompt. */
function looseDistanceHint(editor: Editor): Fragment {
  const { sheet, i18n, settings, tool } = editor;
  const loose = sheet.distances.findLast(isLoose);
  if (!loose || settings.readonly || tool.editedList === 'distances') return nothing;
  return html`${callout(i18n.looseDistance(loose), 'info')}
    <div class="buttons">
      ${button(i18n.t('distance.makeExact'), () => editor.edit(withExact(editor.sheet, loose)))}
    </div>`;
}

function findings(editor: Editor, calibration: FittedCalibration): TemplateResult {
  const { i18n, sheet } = editor;
  const { share, position } = qualityOf(calibration)(sheet) ?? {};
  const within = (margin: string): string => i18n.t('calibration.within', { margin });
  const advice = `calibration.improve.${calibration.scaleSource === 'pins' ? 'pins' : 'distances'}` as const;
  const verdict = verdictOf(editor);
  const checks = verdict === 'doubtful' ? [] : describeChecks(i18n, calibration);
  const isWorthAdvice =
    verdict === 'checked' && share! > LOOSE_SHARE && calibration.scaleSource !== 'georeference';
  return html`
    <p>${provedOrigin(editor) ?? describeOrigin(i18n, sheet, calibration)}</p>
    ${facts([
      ...(share ? [[i18n.t('calibration.lengths'), within(i18n.percent(share))] as const] : []),
      ...(position ? [[i18n.t('calibration.positions'), within(i18n.roughLength(position))] as const] : []),
    ])}
    ${warningCallouts(editor, calibration)} ${checks.map((text) => html`<p class="muted">${text}</p>`)}
    ${isWorthAdvice ? html`<p class="muted">${i18n.t(advice)}</p>` : nothing}
  `;
}

function weaknessLegend({ i18n, sheet, settings, dragging }: Editor): Fragment {
  const weakness = settings.showWeakness && !dragging && weaknessOf(sheet);
  if (!weakness) return nothing;
  const print = (margin: number): string =>
    weakness.of === 'scale' ? i18n.percent(margin) : i18n.roughLength(margin);
  return html`<p class="muted">
    ${i18n.t(`weakness.legend.${weakness.of}`, { least: print(weakness.min), most: print(weakness.max) })}
  </p>`;
}

/** What the figures rest on, in plain words. */
export function calibrationCard(editor: Editor): TemplateResult {
  const { i18n, survey } = editor;
  const verdict = verdictOf(editor);
  const { error } = survey.depth ?? survey;
  const howToStart =
    editor.sheet.image?.kind === 'photo' ? 'calibration.nonePhotoText' : 'calibration.noneText';
  const body = error
    ? callout(i18n.explain('error', error))
    : survey.depth
      ? depthFindings(editor, survey.depth.calibration!)
      : survey.calibration
        ? findings(editor, survey.calibration)
        : html`<p>${i18n.t(verdict === 'bare' ? 'calibration.bareText' : howToStart)}</p>`;
  return html`<div class="card ${verdict}" part="calibration">
    <p class="verdict" role="status">
      ${icon(
        verdict === 'checked' ? 'good' : verdict === 'doubtful' ? 'warning' : 'info',
      )}${i18n.t(`calibration.${verdict}`)}
    </p>
    ${body} ${looseDistanceHint(editor)} ${statedControls(editor)}
  </div>`;
}

/** The references, with what can be done about the fit. */
export function calibrationSection(context: Context, references: unknown): Fragment {
  const { editor } = context;
  const { sheet, settings, survey } = editor;
  const { t } = editor.i18n;
  const count = referenceCount(sheet);
  if (!count) return nothing;
  const models = (['auto', ...MODEL_NAMES] as const).map((model) => [model, t(`model.${model}`)] as const);
  const body = html`${references}
  ${
    settings.readonly
      ? nothing
      : choice(
          t('calibration.model'),
          sheet.model,
          models,
          (model) => editor.edit({ ...editor.sheet, model }),
          'inline',
        )
  }
  ${
    survey.calibration
      ? toggle(t('weakness.show'), settings.showWeakness, (showWeakness) =>
          editor.configure({ showWeakness }),
        )
      : nothing
  }
  ${weaknessLegend(editor)}
  ${
    survey.scaled && !settings.readonly
      ? html`<div class="buttons">${toolButtons(context, 'panel.references')}</div>`
      : nothing
  }`;
  return section('references', t('references.title'), body, { count });
}
