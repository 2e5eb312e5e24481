import { html, nothing, type TemplateResult } from 'lit';
import { VECTORS } from '../../drawing/snap/tuning.js';
import { describeUnmatched } from '../../editor/drawing/describe-proof.js';
import type { Editor } from '../../editor/editor.js';
import { hides } from '../../editor/offer.js';
import { describeChecks, describeDepth, describeOrigin } from '../../i18n/describe-calibration.js';
import { headlineOf, nextStepOf, reasonIn } from '../../i18n/describe-verdict.js';
import { isLoose, usesDimensions, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
import { isMild, verdictOf, type Grade, type Verdict } from '../../project/verdict.js';
import type { Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { closeMenu, popover } from '../parts/menu.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { button, callout, facts, type Fragment } from '../parts/widgets.js';
import { provedOrigin } from './dimensions.js';
import { showInPanel } from './rows.js';

/** Further warnings would bury the first. */
const MAX_WARNINGS = 8;

type Tone = 'good' | 'info' | 'warning';

const TONES: Partial<Record<Grade, Tone>> = {
  checked: 'good',
  doubtful: 'warning',
  approximate: 'warning',
  rough: 'warning',
};

interface WordedVerdict {
  verdict: Verdict;
  tone: Tone;
  headline: string;
  step: string;
}

/** The usual first step names Scale and Pin, which a page may not offer. */
function firstStepWithin(editor: Editor, { grade }: Verdict): string | undefined {
  const { survey, i18n } = editor;
  const { length } = editor.toolsIn('toolbar.calibrate');
  if (grade !== 'none' || length > 1 || (survey.depth ?? survey).error) return undefined;
  return i18n.t(length ? 'prompt.calibrate' : 'prompt.noScale');
}

function wordedVerdict(editor: Editor): WordedVerdict {
  const { sheet, i18n, drawing } = editor;
  // On a vector drawing, points snap.
  const verdict = verdictOf(sheet, sheet.image && isDrawn(sheet.image) ? VECTORS.sigma : undefined);
  const tone = TONES[verdict.grade] ?? 'info';
  const otherScales =
    tone !== 'warning' &&
    drawing?.scale &&
    usesDimensions(sheet) &&
    describeUnmatched(sheet, drawing.scale, i18n);
  if (otherScales)
    return { verdict, tone: 'info', headline: i18n.t('calibration.several'), step: otherScales };
  const step = firstStepWithin(editor, verdict) ?? nextStepOf(i18n, sheet, verdict);
  return { verdict, tone, headline: headlineOf(i18n, verdict), step };
}

/** The verdict's line where it warns, for beside the figures: the control has no chip. */
export function warningHeadline(editor: Editor): string | undefined {
  const { tone, headline } = wordedVerdict(editor);
  return tone === 'warning' ? headline : undefined;
}

/** A tool that edits the distances gives this hint in its own prompt. */
function looseDistanceHint(editor: Editor): Fragment {
  const { sheet, i18n, tool } = editor;
  const loose = sheet.distances.findLast(isLoose);
  if (!loose || !editor.mayCalibrate || tool.editedList === 'distances') return nothing;
  return html`${callout(i18n.looseDistance(loose), 'info')}
    <div class="buttons">
      ${button(i18n.t('distance.makeExact'), () => editor.edit(withExact(editor.sheet, loose)))}
    </div>`;
}

function reasons(editor: Editor, verdict: Verdict): Fragment {
  const { i18n, sheet, survey } = editor;
  const { calibration } = survey.depth ?? survey;
  if (!calibration) return nothing;
  const { share, position, grade } = verdict;
  const flat = survey.depth ? undefined : survey.calibration;
  const origin = flat
    ? (provedOrigin(editor) ?? describeOrigin(i18n, sheet, flat))
    : describeDepth(i18n, sheet);
  const checks = flat && grade !== 'doubtful' ? describeChecks(i18n, flat) : [];
  const within = (margin: string): string => i18n.t('calibration.within', { margin });
  const warnings = calibration.warnings.slice(0, MAX_WARNINGS).map((warning) => {
    const text = reasonIn(i18n, warning, verdict);
    return text ? callout(text, isMild(warning) ? 'info' : 'warning') : nothing;
  });
  return html`<div class="reasons">
    ${facts([
      ...(share ? [[i18n.t('calibration.lengths'), within(i18n.percent(share))] as const] : []),
      ...(position ? [[i18n.t('calibration.positions'), within(i18n.roughLength(position))] as const] : []),
    ])}
    <p class="muted">${[origin, ...checks].join(' ')}</p>
    ${warnings} ${looseDistanceHint(editor)}
  </div>`;
}

/** The verdict, its one next step with the buttons for that, and the reasons. */
export function verdictCard(editor: Editor, buttons: unknown = nothing): TemplateResult {
  const { verdict, tone, headline, step } = wordedVerdict(editor);
  return html`<div class="card ${tone}" part="calibration">
    <p class="verdict">${icon(tone)}${headline}</p>
    <p>${step}</p>
    ${buttons} ${reasons(editor, verdict)}
  </div>`;
}

function stepButtons(context: Context, { grade }: Verdict): TemplateResult {
  const isCheckNext = grade === 'unchecked' || grade === 'partlyChecked';
  const isReferenceNext = grade === 'none' || grade === 'rough' || grade === 'unturned';
  return html`<div class="buttons">
    ${isCheckNext ? toolButtons(context, 'panel.references') : nothing}
    ${context.editor.survey.lacksNorth ? toolButtons(context, 'panel.north') : nothing}
    ${isReferenceNext ? toolButtons(context, 'toolbar.calibrate') : nothing}
  </div>`;
}

function drawerLink(context: Context): Fragment {
  const { editor, folds } = context;
  if (hides(editor.settings, 'panel') || !editor.sheet.image) return nothing;
  const open = (event: Event): void => {
    closeMenu(event);
    if (!context.panelOpen) context.togglePanel();
    folds.set('references', true, needsReferences(editor));
    context.flush();
    const summary = context.root.querySelector<HTMLElement>('[part=references] summary')!;
    summary.focus({ preventScroll: true });
    showInPanel(summary);
  };
  return button(editor.i18n.t('calibration.title'), open, { icon: 'next', classes: 'link onward' });
}

/** While there is no scale, or the user works on what gives it. */
export function needsReferences({ sheet, survey, selection, toolDescriptor, drawing }: Editor): boolean {
  const isSelected = ['pins', 'distances', 'rectangles', 'lines'].includes(selection?.list ?? '');
  return (
    isSelected || !!toolDescriptor.calibrates || (!!sheet.image && !survey.scaled && !drawing?.isReading)
  );
}

/** The verdict in one line, and what opens behind it. */
export function verdictChip(context: Context): unknown {
  const { editor } = context;
  const { verdict, tone, headline } = wordedVerdict(editor);
  if (verdict.grade === 'bare' && !editor.sheet.measurements.length) return nothing;
  return html`<button
      type="button"
      part="button verdict"
      class="button chip ${tone}"
      title=${headline}
      popovertarget="verdict"
    >
      ${icon(tone)}<span class="text" aria-live="polite">${headline}</span>${icon('chevron')}
    </button>
    ${popover('verdict', [verdictCard(editor, stepButtons(context, verdict)), drawerLink(context)])}`;
}
