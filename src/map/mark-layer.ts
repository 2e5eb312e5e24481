import { html, nothing, render, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { softwareCanvas } from '../image/picture.js';
import type { PointRef } from '../project/points.js';
import type { LabelSurface } from './label-placer.js';
import { MarkLayout, type PlacedMark } from './mark-layout.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

const translate = ([x, y]: Point): string => `translate(${x.toFixed(2)}px, ${y.toFixed(2)}px)`;

/** A double click on a page's own point is the page's, and must not zoom the map as well. */
const keepFromMap = (event: Event): void => event.stopPropagation();

/** Shows marks as elements over a map. They let the pointer through; picking is done on the geometry. */
export class MarkLayer {
  readonly element = Object.assign(document.createElement('div'), { className: 'marks' });
  /** The keyboard's pointer, while it has one. */
  crosshair?: Point;
  /** Where the next point would go, which labels keep clear of. */
  pointer?: LngLat;
  private marks: readonly Mark[] = [];
  private readonly layout: MarkLayout;
  private ruler?: OffscreenCanvasRenderingContext2D;
  private customs = new Map<string, { mark: Mark; element: Element | null }>();

  /** @param slotHost The page's own elements become its children, so that the page's styles reach them. */
  constructor(
    private readonly screen: Screen,
    private readonly slotHost: HTMLElement,
    private readonly slotPrefix: string,
    private readonly onFocus: (ref: PointRef) => void,
    inkAround: LabelSurface['inkAround'],
  ) {
    this.layout = new MarkLayout(screen, { widthOf: (line) => this.widthOf(line), inkAround });
  }

  show(marks: readonly Mark[]): void {
    this.marks = marks;
    this.place();
  }

  /** Places all anew, after the camera has moved or the plan's ink has been read. */
  readonly followView = (): void => {
    this.layout.forgetView();
    this.place();
  };

  place(): void {
    const { screen } = this;
    // Terrain rises as its tiles arrive.
    if (screen.map.terrain) this.layout.forgetView();
    const placed = this.layout.layOut(this.marks, this.pointer && screen.project(this.pointer));
    this.updateCustoms(placed);
    const crosshair =
      this.crosshair &&
      html`<div class="mark crosshair" .style=${`transform: ${translate(this.crosshair)}`}>
        <span></span>
      </div>`;
    render(
      [
        repeat(
          placed,
          ({ mark }) => mark.key,
          (one) =>
            guard([one.mark, ...one.point, one.text, one.look, this.customs.get(one.mark.key)?.element], () =>
              this.template(one),
            ),
        ),
        crosshair ?? nothing,
      ],
      this.element,
    );
  }

  remove(): void {
    this.updateCustoms([]);
    this.element.remove();
  }

  /** Measured on a canvas, since measuring an element would force a layout. */
  private widthOf(line: string): number {
    this.ruler ??= Object.assign(softwareCanvas(1, 1), {
      font: `650 12px ${getComputedStyle(this.element).fontFamily || 'sans-serif'}`,
    });
    return this.ruler.measureText(line).width;
  }

  private template({ mark, point, text, look = '', rotation }: PlacedMark): TemplateResult {
    const { kind, key, color, handle } = mark;
    const states = `${mark.states ?? ''} ${look}`;
    // Set as a property: a strict content security policy forbids the attribute.
    const style = `transform: ${translate(point)} rotate(${rotation ?? 0}rad);${color ? ` --color: ${color}` : ''}`;
    if (this.customs.get(key)?.element) {
      return html`<div class="mark custom" .style=${style} @dblclick=${keepFromMap}>
        <slot name=${this.slotPrefix + key}></slot>
      </div>`;
    }
    const part = kind === 'note' ? 'label' : kind === 'dot' || kind === 'handle' ? 'point' : kind;
    const face = html`<span part=${part}>${text}</span>`;
    if (!handle)
      return html`<div class="mark ${kind} ${states}" .style=${style} aria-hidden="true">${face}</div>`;
    return html`<button
      type="button"
      class="mark ${kind} ${states}"
      .style=${style}
      aria-label=${handle.name()}
      @focus=${() => this.onFocus(handle.ref)}
    >
      ${face}
    </button>`;
  }

  private updateCustoms(placed: readonly PlacedMark[]): void {
    const before = this.customs;
    this.customs = new Map();
    for (const { mark } of placed) {
      if (!mark.custom) continue;
      const last = before.get(mark.key);
      const element = last?.mark === mark ? last.element : (mark.custom(last?.element ?? null) ?? null);
      this.customs.set(mark.key, { mark, element });
      if (element) element.slot = this.slotPrefix + mark.key;
      if (element && element.parentNode !== this.slotHost) this.slotHost.append(element);
    }
    const kept = new Set([...this.customs.values()].map(({ element }) => element));
    for (const { element } of before.values()) if (!kept.has(element)) element?.remove();
  }
}
