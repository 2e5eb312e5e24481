import type { CalibrationWarning } from '../calibration/types.js';
import type { Message } from '../messages/message.js';
import { surveyOf } from '../project/survey.js';
import type { Sheet } from '../project/types.js';
import type { Verdict } from '../project/verdict.js';
import type { I18n } from './i18n.js';

/** The verdict in a few words. */
export function headlineOf(i18n: I18n, { grade, share = 0 }: Verdict): string {
  return i18n.t(`calibration.${grade}`, { margin: i18n.percent(share) });
}

/** A warning that holds its advice as a message of its own is told in two parts. */
const adviceIn = ({ values }: CalibrationWarning): Message | undefined =>
  values?.advice as Message | undefined;

/** The one thing that would do most for the figures, or that there is nothing left to do. */
export function nextStepOf(i18n: I18n, sheet: Sheet, { grade, cause }: Verdict): string {
  const { t } = i18n;
  const survey = surveyOf(sheet);
  const { error } = survey.depth ?? survey;
  if (error) return i18n.explain('error', error);
  if (cause) return adviceIn(cause) ? t(adviceIn(cause)!) : i18n.warning(cause);
  if (grade === 'bare') return t('calibration.bareText');
  if (grade === 'none')
    return t(sheet.image?.kind === 'photo' ? 'calibration.nonePhotoText' : 'calibration.noneText');
  if (grade === 'checked') return t('calibration.checkedText');
  const hasLength = survey.calibration?.scaleSource.includes('distances');
  return t(`calibration.improve.${hasLength || survey.depth ? 'distances' : 'pins'}`);
}

/** What a warning has to say beyond the next step. */
export function reasonIn(i18n: I18n, warning: CalibrationWarning, { cause }: Verdict): string {
  if (!adviceIn(warning)) return warning === cause ? '' : i18n.warning(warning);
  return i18n.warning({ ...warning, values: { ...warning.values, advice: '' } }).trim();
}
