import type { Editor } from '../../editor/editor.js';
import { movedShape } from '../../project/plane-shapes.js';
import { editableOf } from '../../editor/shape-edits.js';
import type { Spot } from '../../editor/spot.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import { findItem } from '../../project/edits.js';
import { insertPoint, movePoint, type ItemRef, type Picked, type PointRef } from '../../project/points.js';
import type { Sheet } from '../../project/types.js';
import type { InputPane } from './input-pane.js';
import type { Drag, Pointer } from './gestures.js';

/** A drag that edits the sheet as one step to undo. `apply` gets the sheet as it was at the start. */
function editingDrag(
  editor: Editor,
  apply: (sheet: Sheet, pointer: Pointer) => Sheet | undefined,
  { start, stop }: { start?(): void; stop?(): void } = {},
): Drag {
  const { checkpoint } = editor;
  let base = editor.sheet;
  let latest = base;
  const gesture = {};
  const close = (): void => {
    editor.mergeSince(checkpoint);
    stop?.();
    editor.dragging = false;
  };
  return {
    move(pointer) {
      if (!editor.dragging) {
        editor.dragging = true;
        start?.();
      }
      // The page or the GPS may edit too; their work is not to be dragged away.
      if (editor.sheet !== latest) base = editor.sheet;
      const sheet = apply(base, pointer);
      if (sheet && editor.edit(sheet, gesture)) latest = sheet;
    },
    end: close,
    cancel() {
      if (editor.sheet === latest) editor.edit(base, gesture);
      close();
    },
  };
}

/** Where a point of the sheet is on a pane's map, if it is still there. */
export function mapPositionOf(pane: InputPane, { list, id, ring, index }: PointRef): LngLat | undefined {
  if (list !== 'pins') return pane.itemOf({ list, id })?.vertices[ring]?.[index];
  const pin = pane.editor.sheet.pins.find((one) => one.id === id);
  return pin && pane.projector.toMap(pane.kind, pane.kind === 'image' ? pin.pixel : pin.lngLat);
}

/** The point that a pointer gives a vertex or a pin. A pin moves in the space of the pane. */
export function pickFor(pane: InputPane, ref: PointRef, pointer: Pointer, snap = true): Picked | undefined {
  const item = pane.itemOf(ref);
  const points = item?.rings[ref.ring];
  const neighbour = points?.[ref.index - 1] ?? points?.[ref.index + 1];
  const anchor = neighbour && { space: item!.space, point: neighbour };
  const isFree = item
    ? item.shape?.type === 'count' || item.shape?.size
    : findItem(pane.editor.sheet, 'pins', ref.id)?.time;
  const targets = isFree ? 'nothing' : item ? 'all' : pane.kind === 'image' ? 'drawing' : 'basemap';
  const spot = pane.picker.pick(pointer, { snap: snap && targets, moving: ref, anchor, magnified: true });
  const isOnGround = item ? item.shape?.type === 'point' && item.space === 'world' : pane.kind === 'world';
  if (isOnGround) return spot?.beneath;
  return spot?.[item?.space ?? pane.kind];
}

/** Drags a point that is at `at`, adding it first if `added` is given. It keeps its offset from the pointer. */
export function pointDrag(pane: InputPane, ref: PointRef, at: LngLat, from: Pointer, added?: Picked): Drag {
  const { editor } = pane;
  const [x, y] = pane.screen.project(at);
  const apply = (sheet: Sheet, pointer: Pointer): Sheet | undefined => {
    if (editor.selection?.id !== ref.id) return undefined;
    const point: Point = [x + pointer.point[0] - from.point[0], y + pointer.point[1] - from.point[1]];
    const picked = pickFor(pane, ref, { ...pointer, point });
    if (pointer.touch) pane.magnify(picked);
    return picked && (added ? insertPoint(sheet, ref, picked) : movePoint(sheet, ref, picked));
  };
  return editingDrag(editor, apply, {
    start() {
      // A picture that refits under the pointer would move the very pixel that is being picked.
      pane.frozen = ref.list !== 'pins';
      editor.select(ref);
    },
    stop() {
      pane.frozen = false;
      pane.magnify();
    },
  });
}

/** The sheet with the selected shapes carried from one position on a pane's map to another. */
export function withSelectionMoved(pane: InputPane, sheet: Sheet, from: LngLat, to: LngLat): Sheet {
  const { editor, projector } = pane;
  const ids = new Set(editableOf(editor).map(({ id }) => id));
  const measurements = sheet.measurements.map((shape) => {
    const [start, end] = ids.has(shape.id) ? [from, to].map((at) => projector.fromMap(shape.space, at)) : [];
    return (start && end && movedShape(editor.survey, shape, start, end)) ?? shape;
  });
  return { ...sheet, measurements };
}

/** Moves the selected shapes. The vertex that is nearest to the press snaps to the drawing. */
export function selectionDrag(pane: InputPane, from: Pointer): Drag {
  const { editor, screen } = pane;
  const shapes = editableOf(editor);
  const offsetOf = (at: LngLat): number => distance(screen.project(at), from.point);
  const anchor =
    shapes
      .flatMap(({ id }) => pane.itemOf({ list: 'measurements', id })?.vertices[0] ?? [])
      .reduce((best, at) => (at && (!best || offsetOf(at) < offsetOf(best)) ? at : best), undefined) ??
    screen.unproject(from.point);
  const [x, y] = screen.project(anchor);
  const apply = (sheet: Sheet, pointer: Pointer): Sheet | undefined => {
    const point: Point = [x + pointer.point[0] - from.point[0], y + pointer.point[1] - from.point[1]];
    const spot = pane.picker.pick({ ...pointer, point }, { snap: 'drawing' });
    const to =
      spot?.snapped && spot.image ? pane.projector.toMap('image', spot.image.point) : screen.unproject(point);
    return to && withSelectionMoved(pane, sheet, anchor, to);
  };
  return editingDrag(editor, apply);
}

/** Moves a rectangle of a typed size, with all that is selected together with it. A mere press selects nothing. */
export function sizedDrag(pane: InputPane, ref: ItemRef, from: Pointer): Drag {
  const { editor } = pane;
  let drag: Drag | undefined;
  return {
    move(pointer) {
      if (!drag && !editor.selectedShapes.some(({ id }) => id === ref.id)) editor.select(ref);
      (drag ??= selectionDrag(pane, from)).move(pointer);
    },
    end: (pointer) => drag?.end(pointer),
    cancel: () => drag?.cancel(),
  };
}

/** The drag that the tool in hand makes of a press, if any. It is given up if the tool's work is aborted meanwhile. */
export function toolDrag(
  editor: Editor,
  from: Pointer,
  spotAt: (pointer: Pointer) => Spot | undefined,
): Drag | undefined {
  const { tool } = editor;
  const { signal } = tool;
  const start = tool.grab && spotAt(from);
  const hooks = start && tool.grab!(start);
  if (!hooks) return undefined;
  const drag = editingDrag(editor, (sheet, pointer) => {
    const spot = signal.aborted ? undefined : spotAt(pointer);
    return spot && hooks.move(spot, sheet);
  });
  return {
    move: drag.move,
    end(pointer) {
      if (signal.aborted) return drag.cancel();
      hooks.end?.();
      drag.end(pointer);
    },
    cancel() {
      if (!signal.aborted) tool.abort();
      drag.cancel();
    },
  };
}
