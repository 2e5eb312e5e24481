import { blankUnitOf, scaleTextOf, withProvedScale } from '../../drawing/proved-scale.js';
import type { UnitChoice } from '../../formats/read/pdf.js';
import { referenceCount, withSheet } from '../../project/edits.js';
import type { Sheet } from '../../project/types.js';
import type { Feedback, ProjectLoading } from '../interfaces.js';
import type { NoticeAction } from '../notices.js';
import type { ShownDrawing } from './shown-drawing.js';

export type ScaleHost = Pick<ProjectLoading, 'project' | 'sheet' | 'apply'> & Feedback;

const isUntouched = (sheet: Sheet): boolean =>
  !referenceCount(sheet) && !sheet.measurements.length && !sheet.georeference;

/** Asks with the plan in view, and says what each answer would mean. */
function askUnit(host: ScaleHost, choices: readonly UnitChoice[]): void {
  const { i18n, notices } = host;
  const { id } = host.sheet;
  const actions = choices.map(({ unit, scale, details }): NoticeAction => {
    const run = (): void => {
      host.apply(
        withSheet(host.project, { ...host.sheet, scale, details: [...host.sheet.details, ...details] }),
      );
      notices.clear('picture');
    };
    const width = i18n.roughLength(scale.metersPerPixel * host.sheet.image!.width);
    return {
      label: 'length.answer',
      values: { length: `${unit}: ${scaleTextOf(host.sheet, scale)}`, width },
      run,
    };
  });
  notices.show({
    topic: 'picture',
    text: i18n.t('dimensions.blankUnit'),
    mild: true,
    actions,
    holds: () => host.sheet.id === id && !host.sheet.scale && !referenceCount(host.sheet),
  });
}

/** Reads a drawing, and gives its sheet the scale that it proves, unless someone has begun to work on that. */
export async function readAndScale(
  host: ScaleHost,
  drawing: ShownDrawing,
  isShown: () => boolean,
): Promise<void> {
  const [choices] = await Promise.all([
    isUntouched(host.sheet) ? blankUnitOf(host.sheet) : [],
    drawing.read(),
  ]);
  const { project, sheet } = host;
  if (!isShown() || !isUntouched(sheet)) return;
  if (drawing.scale?.views.length)
    host.apply(withSheet(project, withProvedScale(sheet, drawing.scale, choices)));
  else if (choices.length && !sheet.scale) askUnit(host, choices);
}
