import { html, nothing, render, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { cached } from '../cached.js';
import type { Point } from '../geometry/point.js';
import type { PointRef } from '../project/points.js';
import { layOut, screenPointOf, type PlacedMark } from './mark-layout.js';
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
  private marks: readonly Mark[] = [];
  /** Caches where marks are on the screen until the camera moves. */
  private find?: (mark: Mark) => Point | undefined;
  private customs = new Map<string, { mark: Mark; element: Element | null }>();

  /** @param slotHost The page's own elements become its children, so that the page's styles reach them. */
  constructor(
    private readonly screen: Screen,
    private readonly slotHost: HTMLElement,
    private readonly slotPrefix: string,
    private readonly onFocus: (ref: PointRef) => void,
  ) {}

  show(marks: readonly Mark[]): void {
    this.marks = marks;
    this.place();
  }

  readonly followCamera = (): void => {
    this.find = undefined;
    this.place();
  };

  place(): void {
    const { screen } = this;
    // Terrain rises as its tiles arrive.
    if (screen.map.terrain) this.find = undefined;
    const placed = layOut(
      this.marks,
      screen,
      (this.find ??= cached((mark: Mark) => screenPointOf(mark, screen))),
    );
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
            guard([one.mark, ...one.point, one.title, this.customs.get(one.mark.key)?.element], () =>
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

  private template({ mark, point, text, title, rotation }: PlacedMark): TemplateResult {
    const { kind, key, color, states = '', handle } = mark;
    // Set as a property: a strict content security policy forbids the attribute.
    const style = `transform: ${translate(point)} rotate(${rotation ?? 0}rad);${color ? ` --color: ${color}` : ''}`;
    if (this.customs.get(key)?.element) {
      return html`<div class="mark custom" .style=${style} @dblclick=${keepFromMap}>
        <slot name=${this.slotPrefix + key}></slot>
      </div>`;
    }
    const part = kind === 'note' ? 'label' : kind === 'dot' || kind === 'handle' ? 'point' : kind;
    const face = html`<span part=${part} data-title=${title || nothing}>${text}</span>`;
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
