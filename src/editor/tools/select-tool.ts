import { isInAny } from '../../project/groups.js';
import { MousePointer2 } from 'lucide';
import { loadModule } from '../../load-module.js';
import { isComplete } from '../../measure/shape.js';
import { cameraOf } from '../../project/camera.js';
import { turnedBy } from '../../project/fixed-size.js';
import { usesDimensions } from '../../project/loose-distances.js';
import { asPhoto, mayBePhoto } from '../../project/kind.js';
import { isPlaced } from '../../project/sheet-source.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import type { ProjectView } from '../interfaces.js';
import { FIXED_LISTS, isVertex, remove } from '../remove.js';
import { isRoughlyMarked } from '../reports.js';
import { duplicate, editableOf, mapShapes } from '../shape-edits.js';
import { checkTool } from './check-tool.js';
import type { ToolAction } from './controls.js';
import { addMarksActions } from './count-tool.js';
import { distanceTool } from './distance-tool.js';
import { pinTool } from './pin-tool.js';
import { rectangleTool } from './rectangle-tool.js';
import { findingToolFor, roomTool } from './room-tool.js';
import { goToTool, northTool } from './site-tools.js';
import { defineTool, Tool, type PointerMode } from './tool.js';

const awaitsCheck = ({ sheet, survey: { calibration } }: ProjectView): boolean =>
  calibration?.scaleSource === 'stated-scale' &&
  !calibration.checked &&
  !sheet.distances.length &&
  !sheet.measurements.length;

const isProvedAndBare = ({ sheet, survey }: ProjectView): boolean =>
  survey.scaled && !sheet.measurements.length && usesDimensions(sheet);

/** The default tool: clicks select, and the prompt points to the next step of the job. */
class SelectTool extends Tool {
  @observed private chosenMode?: PointerMode;

  override get pointerMode(): PointerMode {
    return (this.host.selectedShape && this.chosenMode) ?? 'select';
  }

  override get busy(): boolean {
    return this.pointerMode !== 'select';
  }

  get prompt(): string {
    const { i18n, sheet, survey, selection, selectedShapes, settings } = this.host;
    const { t } = i18n;
    if (settings.readonly) return i18n.t('prompt.readonly');
    if (this.busy) return t(this.pointerMode === 'move-selection' ? 'select.moving' : 'select.adding');
    if (selectedShapes.length > 1) return t('select.severalPrompt', { count: selectedShapes.length });
    if (selection && this.host.mayEdit(selection)) {
      if (this.host.selectedShape?.size) return t('select.sized');
      if (isRoughlyMarked(survey, this.host.selectedShape)) return i18n.t('prompt.rough');
      const isPath = !FIXED_LISTS.includes(selection.list) && selection.list !== 'lines';
      const type = this.host.selectedShape?.type ?? 'area';
      return i18n.t(
        isPath && (type === 'area' || type === 'length') ? 'prompt.select.path' : 'prompt.select.point',
      );
    }
    if (!sheet.image)
      return sheet.pins.length || sheet.georeference
        ? t('prompt.needsPicture')
        : this.suggestTools('prompt.start');
    if (this.host.drawing?.isReading) return i18n.t('dimensions.reading');
    if (survey.lacksNorth && this.host.offers(northTool)) return t('prompt.north');
    if (isProvedAndBare(this.host)) return this.suggestTools('dimensions.ready');
    if (survey.depth?.error) return i18n.explain('error', survey.depth.error);
    if (!survey.scaled && !this.offersScale) return t('prompt.noScale');
    if (!survey.scaled && sheet.image.kind === 'photo' && this.host.offers(rectangleTool))
      return i18n.t(
        sheet.rectangles.length && survey.error ? 'prompt.rectangle.unscaled' : 'prompt.calibratePhoto',
      );
    if (!survey.scaled) return i18n.t(sheet.image.paper ? 'prompt.calibratePaper' : 'prompt.calibrate');
    if (awaitsCheck(this.host) && this.host.offers(checkTool)) return i18n.t('prompt.checkStated');
    return this.suggestTools(sheet.measurements.some(isComplete) ? 'prompt.select' : 'prompt.measure');
  }

  override get actions(): ToolAction[] {
    const { i18n, selection } = this.host;
    const count = this.pastable.length;
    const paste = { label: i18n.t('select.paste', { count }), run: (): unknown => this.paste() };
    return [...(count && !selection ? [paste] : []), ...this.stepActions];
  }

  private get stepActions(): ToolAction[] {
    const { host } = this;
    const { selection, i18n, sheet, survey, settings } = host;
    if (this.busy) return [{ label: i18n.t('action.done'), primary: true, run: () => this.finish() }];
    if (selection && host.mayEdit(selection)) {
      return [
        ...this.goToActions,
        ...addMarksActions(host),
        ...(host.selectedShape && !isVertex(selection) ? this.shapeActions : []),
        {
          label: i18n.t(isVertex(selection) ? 'action.deletePoint' : 'action.delete'),
          run: () => remove(host),
        },
      ];
    }
    if (this.goToActions.length) return this.goToActions;
    if (settings.readonly || host.drawing?.isReading) return [];
    if (survey.lacksNorth && host.offers(northTool))
      return [this.nextStepAction(northTool, 'action.north'), this.switchAction(pinTool)];
    if (isProvedAndBare(host)) return [this.nextStepAction(roomTool, 'room.start')];
    if (awaitsCheck(host)) return [this.nextStepAction(checkTool)];
    if (!sheet.image || survey.scaled) return [];
    if (
      sheet.image.kind === 'photo' &&
      !survey.depth &&
      !sheet.rectangles.length &&
      host.offers(rectangleTool)
    ) {
      return [
        this.nextStepAction(rectangleTool, 'action.rectangle'),
        this.switchAction(pinTool, 'action.pin'),
      ];
    }
    if (survey.depth && !cameraOf(sheet)) return [];
    return [
      this.nextStepAction(distanceTool, 'action.setScale'),
      ...(sheet.image.kind === 'plan' && host.mayCalibrate
        ? [this.switchAction(roomTool, 'knownRoom.start')]
        : []),
      this.switchAction(pinTool, 'action.pin'),
      ...(mayBePhoto(sheet) && host.offers(rectangleTool)
        ? [{ label: i18n.t('action.photo'), run: () => host.edit(asPhoto(host.sheet)) }]
        : []),
    ];
  }

  override press(key: string, withCommand: boolean): boolean {
    const { host } = this;
    if (withCommand && key === 'a') {
      const { hiddenGroups } = host.settings;
      host.selectShapes(
        host.sheet.measurements.filter((shape) => !isInAny(hiddenGroups, shape)).map(({ id }) => id),
      );
    } else if (withCommand && key === 'v' && this.pastable.length) void this.paste();
    else if (withCommand && key === 'c' && this.mayCopy) {
      this.copy();
      // Selected text is still copied.
      return false;
    } else if (!editableOf(host).length) return false;
    else if (withCommand && key === 'd') this.duplicate();
    else if (!withCommand && key === 'm') this.chosenMode = 'move-selection';
    else return false;
    return true;
  }

  override finish(): void {
    this.cancel();
  }

  override back(): void {
    remove(this.host);
    this.cancel();
  }

  override cancel(): void {
    this.chosenMode = undefined;
  }

  private get offersScale(): boolean {
    const { host } = this;
    return (
      host.mayCalibrate && [distanceTool, pinTool, rectangleTool, roomTool].some((tool) => host.offers(tool))
    );
  }

  /** For a point or a corner that has a place on Earth. */
  private get goToActions(): ToolAction[] {
    const { selection, selectedShapes, sheet } = this.host;
    const [shape, other] = selectedShapes;
    const isSpot = shape && !other && (shape.type === 'point' || isVertex(selection!));
    return isSpot && (shape.space === 'world' || isPlaced(sheet)) ? [this.switchAction(goToTool)] : [];
  }

  private get shapeActions(): ToolAction[] {
    const { i18n, sheet, selectedShapes } = this.host;
    const { t } = i18n;
    const [{ type, space, size }, other] = selectedShapes;
    const isAdjustable = type === 'area' && space === 'image' && !size && !other && !!sheet.image;
    return [
      ...(isAdjustable ? [this.switchAction(findingToolFor(sheet), 'room.adjust')] : []),
      ...(size && !other ? [{ label: t('select.turn'), run: () => this.turn() }] : []),
      { label: t('select.move'), run: () => (this.chosenMode = 'move-selection') },
      { label: t('select.duplicate'), run: () => this.duplicate() },
      ...(this.mayCopy ? [{ label: t('select.copy'), run: (): void => this.copy() }] : []),
      { label: t('select.more'), run: () => (this.chosenMode = 'extend-selection') },
    ];
  }

  private turn(): void {
    const { host } = this;
    mapShapes(host, host.selectedShapes, (shape) => turnedBy(host.survey, shape, Math.PI / 2));
  }

  private get mayCopy(): boolean {
    return !!this.host.selectedShape && this.host.project.sheets.length > 1;
  }

  private get pastable(): readonly Measurement[] {
    const { recent, sheet, settings } = this.host;
    return recent.copied && recent.copied.sheet.id !== sheet.id && !settings.readonly
      ? recent.copied.shapes
      : [];
  }

  private copy(): void {
    const { recent, sheet, selectedShapes, notices, i18n } = this.host;
    recent.copied = { sheet, shapes: selectedShapes };
    notices.show({ topic: 'tool', text: i18n.t('select.copied'), mild: true });
  }

  private async paste(): Promise<void> {
    const { host } = this;
    try {
      const { paste } = await loadModule(() => import('../revision/paste.js'));
      if (host.tool === this && (await paste(host))) this.chosenMode = 'move-selection';
    } catch (error) {
      host.notices.failWithRetry('tool', error, () => this.paste());
    }
  }

  private duplicate(): void {
    if (duplicate(this.host)) this.chosenMode = 'move-selection';
  }
}

export const selectTool = defineTool({
  name: 'select',
  label: 'tool.select',
  icon: MousePointer2,
  key: 'v',
  offeredIn: ['toolbar'],
  create: (host) => new SelectTool(host),
});
