import { isComplete } from '../../measure/shape.js';
import { cameraOf } from '../../project/camera.js';
import { asPhoto, mayBePhoto } from '../../project/kind.js';
import { statedScale } from '../../project/paper.js';
import { removeItem, removePoint, type PointRef } from '../../project/points.js';
import type { Editor, Selection } from '../editor.js';
import { isRoughlyMarked } from '../reports.js';
import { Tool, type ToolAction } from './tool.js';

/** These have a fixed number of points. */
const FIXED: Selection['list'][] = ['pins', 'distances', 'rectangles'];

const isVertex = (selection: Selection): selection is PointRef =>
  selection.index !== undefined && !FIXED.includes(selection.list);

/** Deletes a point, or the whole item if no point is meant. */
export function remove(editor: Editor, target = editor.selection): void {
  if (!target || !editor.mayEdit(target)) return;
  editor.select({ list: target.list, id: target.id });
  editor.edit(isVertex(target) ? removePoint(editor.sheet, target) : removeItem(editor.sheet, target));
  editor.announce(editor.i18n.translate('announce.deleted'));
}

const awaitsCheck = ({ sheet, survey: { calibration } }: Editor): boolean =>
  calibration?.scaleSource === 'stated-scale' &&
  !calibration.checked &&
  !sheet.distances.length &&
  !sheet.measurements.length;

/** No tool: clicks select, and the prompt points to the next step of the job. */
export class SelectTool extends Tool {
  get prompt(): string {
    const { i18n, sheet, survey, selection, settings } = this.editor;
    if (settings.readonly) return i18n.translate('prompt.readonly');
    if (selection && this.editor.mayEdit(selection)) {
      if (isRoughlyMarked(survey, this.editor.selectedShape)) return i18n.translate('prompt.rough');
      const isPath = !FIXED.includes(selection.list) && selection.list !== 'lines';
      const type = this.editor.selectedShape?.type ?? 'area';
      return i18n.translate(
        isPath && (type === 'area' || type === 'length') ? 'prompt.select.path' : 'prompt.select.point',
      );
    }
    if (!sheet.image)
      return i18n.translate(sheet.pins.length || sheet.georeference ? 'prompt.needsPicture' : 'prompt.start');
    if (survey.depth?.error) return i18n.explain('error', survey.depth.error);
    if (!survey.scaled && sheet.image.kind === 'photo')
      return i18n.translate(
        sheet.rectangles.length && survey.error ? 'prompt.rectangle.unscaled' : 'prompt.calibratePhoto',
      );
    if (!survey.scaled)
      return i18n.translate(sheet.image.paper ? 'prompt.calibratePaper' : 'prompt.calibrate');
    if (awaitsCheck(this.editor)) return i18n.translate('prompt.checkStated');
    return i18n.translate(sheet.measurements.some(isComplete) ? 'prompt.select' : 'prompt.measure');
  }

  override get actions(): ToolAction[] {
    const { editor } = this;
    const { selection, i18n, sheet, survey, settings } = editor;
    if (selection && editor.mayEdit(selection)) {
      return [
        {
          label: i18n.translate(isVertex(selection) ? 'action.deletePoint' : 'action.delete'),
          icon: 'delete',
          run: () => remove(editor),
        },
      ];
    }
    if (!settings.readonly && awaitsCheck(editor))
      return [{ label: i18n.translate('tool.check'), primary: true, run: () => editor.setTool('check') }];
    if (settings.readonly || !sheet.image || survey.scaled) return [];
    if (sheet.image.kind === 'photo' && !survey.depth && !sheet.rectangles.length) {
      return [
        { label: i18n.translate('action.rectangle'), primary: true, run: () => editor.setTool('rectangle') },
        { label: i18n.translate('action.pin'), icon: 'pin', run: () => editor.setTool('pin') },
      ];
    }
    if (survey.depth && !cameraOf(sheet)) return [];
    const [text] = editor.pictures.scales;
    const state = (): void => editor.edit({ ...editor.sheet, scale: statedScale(sheet.image!, text) });
    if (text) return [{ label: i18n.translate('scale.use', { scale: text }), primary: true, run: state }];
    return [
      { label: i18n.translate('action.setScale'), primary: true, run: () => editor.setTool('distance') },
      { label: i18n.translate('action.pin'), icon: 'pin', run: () => editor.setTool('pin') },
      ...(mayBePhoto(sheet)
        ? [{ label: i18n.translate('action.photo'), run: () => editor.edit(asPhoto(editor.sheet)) }]
        : []),
    ];
  }
}
