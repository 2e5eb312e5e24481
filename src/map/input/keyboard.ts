import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { movePoint, type PointRef } from '../../project/points.js';
import type { InputPane } from './input-pane.js';
import { middleOfPath } from '../scene/labels.js';
import { pickFor, mapPositionOf, withSelectionMoved } from './drags.js';
import type { Pointer } from './gestures.js';
import type { Interaction } from './interaction.js';

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** CSS pixels for each press of an arrow key, and with Shift. */
const [STEP, FINE_STEP] = [10, 1];
/** The map pans when the crosshair comes this near its edge. */
const EDGE = 24;

const pointerAt = (point: Point): Pointer => ({
  point,
  touch: false,
  shift: false,
  alt: false,
  repeated: false,
});

/** The keyboard as a pointer: arrows move a crosshair or the selected point, and Space clicks. */
export class Keyboard {
  constructor(
    private readonly pane: InputPane,
    private readonly interaction: Interaction,
    signal: AbortSignal,
  ) {
    const [surface, canvas] = [pane.map.getCanvasContainer(), pane.map.getCanvas()];
    const onKey = (event: KeyboardEvent): void => {
      const isOurs = event.target === canvas || event.composedPath().includes(pane.marks.element);
      if (
        !isOurs ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        !this.handle(event, event.target === canvas)
      )
        return;
      event.preventDefault();
      event.stopPropagation();
    };
    surface.addEventListener('keydown', onKey, { signal, capture: true });
    canvas.addEventListener('focus', () => canvas.matches(':focus-visible') && this.showCrosshair(), {
      signal,
    });
    for (const type of ['blur', 'pointermove', 'pointerdown'])
      canvas.addEventListener(type, () => this.hideCrosshair(), { signal });
  }

  private get selectedPoint(): PointRef | undefined {
    const { selection } = this.pane.editor;
    return selection?.index !== undefined && this.pane.editor.mayEdit(selection)
      ? (selection as PointRef)
      : undefined;
  }

  private handle({ key, shiftKey }: KeyboardEvent, onCanvas: boolean): boolean {
    const { interaction, pane, selectedPoint } = this;
    const step = ARROWS[key]?.map((part) => part * (shiftKey ? FINE_STEP : STEP)) as Point | undefined;
    if (interaction.mode === 'drag')
      return !!step && !!pane.editor.tool.nudge?.((at) => this.stepped(at, step));
    if (interaction.mode === 'move-selection') return !!step && this.moveSelection(step);
    if (interaction.drawing && onCanvas) {
      if (!step && key !== ' ') return false;
      const crosshair = this.showCrosshair(step)!;
      if (!step) interaction.tap(pointerAt(crosshair));
      return true;
    }
    if (!selectedPoint) return false;
    if (step) this.nudge(selectedPoint, step);
    else if (key === 'Insert' || key === 'i') this.insertAfter(selectedPoint);
    else return false;
    return true;
  }

  private showCrosshair([dx, dy]: Point = [0, 0]): Point | undefined {
    const { pane, interaction } = this;
    if (interaction.mode !== 'mark') return undefined;
    const [width, height] = pane.screen.size;
    const [x, y] = pane.marks.crosshair ?? [width / 2, height / 2];
    if (pane.screen.contains([x + dx, y + dy], -EDGE)) pane.marks.crosshair = [x + dx, y + dy];
    else pane.map.panBy([dx, dy], { animate: false });
    interaction.hover(pointerAt((pane.marks.crosshair ??= [x, y])));
    return pane.marks.crosshair;
  }

  hideCrosshair(): void {
    if (!this.pane.marks.crosshair) return;
    this.pane.marks.crosshair = undefined;
    this.interaction.hover();
  }

  private nudge(ref: PointRef, [dx, dy]: Point): void {
    const { pane } = this;
    const { editor } = pane;
    const at = mapPositionOf(pane, ref);
    if (!at) return;
    const [x, y] = pane.screen.project(at);
    const picked = pickFor(pane, ref, pointerAt([x + dx, y + dy]), false);
    if (!picked) return;
    if (!pane.screen.contains([x + dx, y + dy], -EDGE)) pane.map.panBy([dx, dy], { animate: false });
    // The selection stays the same object, so a run of nudges is one step.
    editor.editAsDrag(movePoint(editor.sheet, ref, picked), ref);
  }

  private insertAfter(ref: PointRef): void {
    const { pane } = this;
    const item = pane.itemOf(ref);
    if (!item?.extendable) return;
    const points = item.rings[ref.ring];
    const from = item.closed ? ref.index : Math.min(ref.index, points.length - 2);
    const side =
      from >= 0 && pane.projector.path(item.space, [points[from], points[(from + 1) % points.length]]);
    const picked = side && pane.picker.pick(pointerAt(pane.screen.project(middleOfPath(side))))?.[item.space];
    if (picked) this.interaction.insert({ ref: { ...ref, index: from + 1 }, picked });
  }

  private moveSelection(step: Point): boolean {
    const { editor, screen } = this.pane;
    const { center } = screen.focus;
    editor.edit(
      withSelectionMoved(this.pane, editor.sheet, center, this.stepped(center, step)),
      editor.selection,
    );
    return true;
  }

  /** The position that lies some CSS pixels from another. */
  private stepped(position: LngLat, [dx, dy]: Point): LngLat {
    const { screen } = this.pane;
    const [x, y] = screen.project(position);
    return screen.unproject([x + dx, y + dy]);
  }
}
