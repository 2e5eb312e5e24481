import { distance, type Point } from '../../geometry/point.js';
import type { Screen } from '../screen.js';

export interface Pointer {
  point: Point;
  touch: boolean;
  shift: boolean;
  alt: boolean;
  /** The second press of a double click. */
  repeated: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  end(pointer: Pointer): void;
  cancel(): void;
}

export interface GestureHandler {
  /** A tool is in hand, so the map's own use of Shift is off. */
  readonly drawing: boolean;
  /** A double click is the tool's, and does not zoom. */
  readonly ownsDoubleClick: boolean;
  hover(pointer?: Pointer): void;
  tap(pointer: Pointer): void;
  /** What a press here would drag. Otherwise it pans the map. */
  grab(pointer: Pointer): Drag | undefined;
  /** What a finger would drag after it has rested without moving. */
  hold(pointer: Pointer): Drag | undefined;
}

/** CSS pixels that a press may wander and still be a tap. */
const SLOP = { mouse: 3, touch: 9 };
const HOLD_MS = 350;
/** A second tap this soon and this near, in CSS pixels, is one that MapLibre zooms on. */
const DOUBLE_TAP = { ms: 500, reach: 30 };

interface Press {
  id: number;
  start: Pointer;
  drag?: Drag;
  moved: boolean;
  /** Overrides the handler's tap. */
  tap?: () => void;
  timer?: ReturnType<typeof setTimeout>;
}

/** The one place that turns pointer events into hover, tap and drag. All other events are left to the map. */
export class Gestures {
  private press?: Press;
  private lastTap?: { point: Point; time: number };

  constructor(
    private readonly screen: Screen,
    private readonly handler: GestureHandler,
    signal: AbortSignal,
  ) {
    const { map } = screen;
    const [surface, canvas] = [map.getCanvasContainer(), map.getCanvas()];
    const options = { signal, capture: true };
    surface.addEventListener('pointerdown', (event) => event.target === canvas && this.down(event), options);
    surface.addEventListener(
      'pointermove',
      (event) =>
        this.press || event.buttons || event.pointerType === 'touch' || handler.hover(this.read(event)),
      options,
    );
    surface.addEventListener('pointerleave', (event) => event.target === surface && handler.hover(), options);
    const page = surface.ownerDocument;
    page.addEventListener('pointermove', (event) => this.move(event), options);
    page.addEventListener('pointerup', (event) => this.up(event), options);
    page.addEventListener(
      'pointercancel',
      (event) => event.pointerId === this.press?.id && this.abandon(),
      options,
    );
    // MapLibre listens to mouse and touch events. Keeping them from it leaves its handlers' settings alone.
    for (const type of ['mousedown', 'touchmove', 'dblclick', 'contextmenu'] as const) {
      surface.addEventListener(type, (event) => this.keepFromMap(event), { ...options, passive: false });
    }
    // A tap may bring up buttons beneath the finger, which the click that follows it would press.
    surface.addEventListener(
      'touchend',
      (event) => event.target === canvas && event.cancelable && handler.drawing && event.preventDefault(),
      { ...options, passive: false },
    );
    signal.addEventListener('abort', () => this.abandon());
  }

  /** Takes over a press on one of the page's own elements, as a drag or a tap. */
  adopt(event: PointerEvent, drag: Drag, tap: () => void): void {
    this.abandon();
    this.press = { id: event.pointerId, start: this.read(event), drag, moved: false, tap };
  }

  /** Returns whether a drag was under way. */
  abandon(): boolean {
    const { press } = this;
    this.press = undefined;
    clearTimeout(press?.timer);
    if (!press?.drag || !press.moved) return false;
    press.drag.cancel();
    return true;
  }

  read(event: PointerEvent): Pointer {
    const { pointerType, shiftKey: shift, altKey: alt } = event;
    return {
      point: this.screen.fromClient(event),
      touch: pointerType === 'touch',
      shift,
      alt,
      repeated: false,
    };
  }

  private down(event: PointerEvent): void {
    // A second finger makes it a pinch.
    this.abandon();
    if (!event.isPrimary || event.button !== 0 || event.ctrlKey) return;
    const start = this.read(event);
    const press: Press = (this.press = {
      id: event.pointerId,
      start,
      drag: this.handler.grab(start),
      moved: false,
    });
    if (!start.touch) return;
    press.timer = setTimeout(() => {
      press.drag ??= this.handler.hold(start);
      press.moved = !!press.drag;
      press.drag?.move(start);
    }, HOLD_MS);
  }

  private move(event: PointerEvent): void {
    const { press } = this;
    if (event.pointerId !== press?.id) return;
    const pointer = this.read(event);
    if (!press.moved && distance(pointer.point, press.start.point) <= SLOP[pointer.touch ? 'touch' : 'mouse'])
      return;
    clearTimeout(press.timer);
    press.moved = true;
    press.drag?.move(pointer);
  }

  private up(event: PointerEvent): void {
    const { press } = this;
    if (event.pointerId !== press?.id) return;
    clearTimeout(press.timer);
    this.press = undefined;
    if (press.moved) press.drag?.end(this.read(event));
    else if (press.tap) press.tap();
    else this.handler.tap(press.start.touch ? this.asTouchTap(press.start, event.timeStamp) : press.start);
  }

  /** Browsers count a mouse's clicks, but not a finger's. Where a double tap does not zoom, it is two taps. */
  private asTouchTap(pointer: Pointer, time: number): Pointer {
    const { lastTap, handler } = this;
    const repeated =
      !!lastTap &&
      !handler.ownsDoubleClick &&
      time - lastTap.time < DOUBLE_TAP.ms &&
      distance(lastTap.point, pointer.point) < DOUBLE_TAP.reach;
    this.lastTap = repeated ? undefined : { point: pointer.point, time };
    return { ...pointer, repeated };
  }

  private keepFromMap(event: MouseEvent | TouchEvent): void {
    const { press, handler } = this;
    const isMouseDown = event.type === 'mousedown';
    if (isMouseDown && press) press.start.repeated = event.detail > 1;
    // The mouse events that follow a tap would take the focus from a field that the tap has opened.
    if (isMouseDown && !press && handler.drawing && (event as MouseEvent).button === 0 && !event.ctrlKey)
      event.preventDefault();
    const ours =
      event.type === 'dblclick'
        ? handler.ownsDoubleClick
        : !!press?.drag || (isMouseDown && handler.drawing && event.shiftKey);
    if (!ours) return;
    event.stopPropagation();
    if (!isMouseDown && event.cancelable) event.preventDefault();
  }
}
