import type { Spot } from '../../editor/spot.js';
import { toggleSelected } from '../../editor/shape-edits.js';
import type { PointerMode } from '../../editor/tools/tool.js';
import type { LngLat } from '../../geodesy/types.js';
import { insertPoint, ringsOf, type ItemRef, type PointRef } from '../../project/points.js';
import type { InputPane } from './input-pane.js';
import { PIN_HEAD } from '../mark-layout.js';
import type { Insertion } from '../scene/handles.js';
import { distance } from '../../geometry/point.js';
import { mapPositionOf, pointDrag, selectionDrag, sizedDrag, toolDrag } from './drags.js';
import type { Drag, GestureHandler, Pointer } from './gestures.js';
import { Probe } from './hits.js';

/** In CSS pixels. A finger gets a target 44 wide. */
const POINT_REACH = { mouse: 10, touch: 22 };
const LINE_REACH = { mouse: 7, touch: 16 };
const HANDLE_RADIUS = 7;

const deviceOf = ({ touch }: Pointer): 'touch' | 'mouse' => (touch ? 'touch' : 'mouse');

/** What hovering, tapping and dragging mean on a pane. */
export class Interaction implements GestureHandler {
  constructor(private readonly pane: InputPane) {}

  get drawing(): boolean {
    return this.mode === 'mark' || this.mode === 'drag';
  }

  get ownsDoubleClick(): boolean {
    return this.drawing && !this.pane.editor.tool.yieldsDoubleClick;
  }

  get mode(): PointerMode {
    return this.pane.editor.tool.pointerMode;
  }

  hover(pointer?: Pointer): void {
    const { pane, mode } = this;
    if (!pointer) return this.showSpot(undefined);
    if (mode === 'mark') return this.showSpot(this.spotAt(pointer));
    if (mode === 'drag') return pane.setHover({}, this.grab(pointer) ? 'move' : '');
    if (mode !== 'select') return pane.setHover({}, mode === 'move-selection' ? 'move' : 'pointer');
    const point = this.pointAt(pointer);
    const insertion = point ? undefined : this.insertionAt(pointer);
    const movable = this.sizedAt(pointer) ?? (point && pane.editor.mayEdit(point.ref));
    pane.setHover(
      { insertion },
      movable ? 'move' : insertion ? 'copy' : (point ?? this.itemAt(pointer)) ? 'pointer' : '',
    );
  }

  tap(pointer: Pointer, magnified = false): void {
    const { editor } = this.pane;
    if (this.drawing) {
      const spot = this.spotAt(pointer, magnified);
      if (spot) editor.tool.tap(spot);
      return;
    }
    if (this.mode === 'move-selection') return editor.tool.finish();
    if (this.mode === 'extend-selection' || pointer.shift) {
      const item = this.itemAt(pointer);
      return item?.list === 'measurements' ? toggleSelected(editor, item.id) : undefined;
    }
    editor.tool.cancel();
    const point = this.pointAt(pointer);
    // The second click of a double click lands on what the first has just selected.
    const insertion = point || pointer.repeated ? undefined : this.insertionAt(pointer);
    if (insertion) this.insert(insertion);
    else editor.select(point?.ref ?? this.itemAt(pointer));
  }

  insert({ ref, picked }: Pick<Insertion, 'ref' | 'picked'>): void {
    const { editor } = this.pane;
    if (editor.editAsDrag(insertPoint(editor.sheet, ref, picked))) editor.select(ref);
  }

  grab(pointer: Pointer): Drag | undefined {
    const { pane, mode } = this;
    const { editor } = pane;
    const own = toolDrag(editor, pointer, (at) => this.spotAt(at));
    if (own || mode === 'drag' || mode === 'extend-selection') return own;
    if (mode === 'move-selection') return selectionDrag(pane, pointer);
    const carried = mode === 'select' && this.sizedAt(pointer);
    if (carried) return sizedDrag(pane, carried, pointer);
    const point = this.pointAt(pointer);
    if (point) return editor.mayEdit(point.ref) ? pointDrag(pane, point.ref, point.at, pointer) : undefined;
    const insertion = this.insertionAt(pointer);
    return insertion && pointDrag(pane, insertion.ref, insertion.at, pointer, insertion.picked);
  }

  /** A resting finger aims with the magnifier, and places the point when it lifts. */
  hold(): Drag | undefined {
    const { pane } = this;
    if (this.mode !== 'mark') return undefined;
    const stop = (): void => {
      pane.magnify();
      this.hover();
    };
    return {
      move: (pointer): void => {
        const spot = this.spotAt(pointer, true);
        this.showSpot(spot);
        pane.magnify(spot?.onPicture ? spot.image : (spot?.world ?? spot?.image));
      },
      end: (pointer): void => {
        stop();
        this.tap(pointer, true);
      },
      cancel: stop,
    };
  }

  private showSpot(spot?: Spot): void {
    this.pane.editor.tool.hover(spot);
    this.pane.setHover({ spot }, this.drawing ? 'crosshair' : '');
  }

  private spotAt(pointer: Pointer, magnified = false): Spot | undefined {
    const { tool } = this.pane.editor;
    const { draft } = tool;
    const last = draft && ringsOf(draft.shape)[draft.ring]?.at(-1);
    const anchor = last && { space: draft.shape.space, point: last };
    return this.pane.picker.pick(pointer, { snap: tool.snapsOn(this.pane.kind), anchor, magnified });
  }

  /** With a tool in hand only its own kind of point can be grabbed, so that others do not get in the way. */
  private pointAt(pointer: Pointer): { ref: PointRef; at: LngLat } | undefined {
    const { pane, drawing } = this;
    const { editor, screen, scene } = pane;
    const reach = POINT_REACH[deviceOf(pointer)];
    const probe = new Probe(screen, scene.items, pointer.point, reach);
    const vertex =
      probe.vertex((_, item) => item === scene.active) ??
      probe.vertex(({ list }) => !drawing || list === editor.tool.editedList);
    if (vertex?.item === scene.active && vertex) return vertex;
    const pins = drawing && editor.tool.editedList !== 'pins' ? [] : editor.sheet.pins;
    const hits = pins.flatMap(({ id }) => {
      const ref: PointRef = { list: 'pins', id, ring: 0, index: 0 };
      const at = mapPositionOf(pane, ref);
      if (!at) return [];
      const [x, y] = screen.project(at);
      const offset = Math.min(
        distance([x, y], pointer.point),
        distance([x, y - PIN_HEAD], pointer.point) - 3,
      );
      return offset <= reach ? [{ ref, at, offset }] : [];
    });
    return [...hits, ...(vertex ? [vertex] : [])].sort((a, b) => a.offset - b.offset)[0];
  }

  /** The rectangle of a typed size that a press would carry. On a phone, its corners' reach would cover all of it. */
  private sizedAt(pointer: Pointer): ItemRef | undefined {
    const { editor, screen, scene } = this.pane;
    const sized = scene.items.filter(({ shape, ref }) => shape?.size && editor.mayEdit(ref));
    const near = [...sized, ...(scene.active ? [scene.active] : [])];
    if (!sized.length || new Probe(screen, near, pointer.point, HANDLE_RADIUS).vertex()) return undefined;
    return new Probe(screen, sized, pointer.point, 0).inside()?.ref;
  }

  private insertionAt(pointer: Pointer): Insertion | undefined {
    const { editor, screen, scene, projector, picker } = this.pane;
    const { active } = scene;
    if (this.drawing || !active?.extendable || !editor.mayEdit(active.ref)) return undefined;
    const hit = new Probe(screen, [active], pointer.point, LINE_REACH[deviceOf(pointer)]).edge(projector);
    const picked = hit && picker.pick({ ...pointer, point: screen.project(hit.at) })?.[active.space];
    return picked && { ref: hit.ref, picked, at: hit.at };
  }

  private itemAt(pointer: Pointer): ItemRef | undefined {
    const { screen, scene, projector } = this.pane;
    const probe = new Probe(screen, scene.items, pointer.point, LINE_REACH[deviceOf(pointer)]);
    return (probe.edge(projector)?.item ?? probe.inside())?.ref;
  }
}
