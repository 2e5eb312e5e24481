import { html, nothing, render } from 'lit';
import type { IControl, Map as MapLibreMap, MapMouseEvent } from 'maplibre-gl';
import type { Editor } from '../../editor/editor.js';
import { positionText, projectedCrsOf } from '../../editor/position-text.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { attempt } from '../context.js';
import { button } from '../parts/widgets.js';

const positionOf = ({ lngLat }: MapMouseEvent): LngLat => [unwrap(lngLat.lng), lngLat.lat];

/** The pointer's coordinates. Off the map it shows the last click, so that the pointer is free to copy that. */
export class PositionReadout implements IControl {
  private readonly element = Object.assign(document.createElement('div'), {
    className: 'maplibregl-ctrl readout',
  });
  private pointer?: LngLat;
  private clicked?: LngLat;
  private copied?: string;

  constructor(private readonly editor: Editor) {}

  onAdd(map: MapLibreMap): HTMLElement {
    const follow =
      (change: (event: MapMouseEvent) => unknown) =>
      (event: MapMouseEvent): void => {
        change(event);
        this.update();
      };
    map.on(
      'mousemove',
      follow((event) => (this.pointer = positionOf(event))),
    );
    map.on(
      'mouseout',
      follow(() => (this.pointer = this.clicked ?? this.pointer)),
    );
    // The map gets no click event for a touch, because the tools take it.
    map.getCanvas().addEventListener('pointerdown', ({ offsetX, offsetY }) => {
      const { lng, lat } = map.unproject([offsetX, offsetY]);
      this.pointer = this.clicked = [unwrap(lng), lat];
      this.update();
    });
    map.getCanvas().addEventListener('keydown', ({ key, altKey }) => {
      if (key.toLowerCase() === 'c' && !altKey)
        this.copy(this.pointer ?? [unwrap(map.getCenter().lng), map.getCenter().lat]);
    });
    return this.element;
  }

  onRemove(): void {
    this.element.remove();
  }

  /** Renders only the readout, since rendering the whole element at each move of the pointer would be slow. */
  update(): void {
    const { editor } = this;
    const { t } = editor.i18n;
    const position = this.pointer;
    const text = position && positionText(editor, position);
    const crs = projectedCrsOf(editor.sheet);
    const { usesSheetCrs } = editor.settings;
    const system = (): unknown =>
      button(
        usesSheetCrs ? crs!.name : t('position.degrees'),
        () => editor.configure({ usesSheetCrs: !usesSheetCrs }),
        {
          classes: 'quiet',
          hint: t('position.system'),
        },
      );
    const copy = button(
      t(text === this.copied ? 'position.copied' : 'position.copy'),
      () => this.copy(position!),
      {
        icon: text === this.copied ? 'submit' : 'copy',
        look: 'bare',
        hint: t('position.copyHint'),
      },
    );
    render(text ? html`<span>${text}</span>${crs ? system() : nothing}${copy}` : nothing, this.element);
  }

  private copy(position: LngLat): void {
    const text = positionText(this.editor, position);
    attempt(this.editor, async () => {
      await navigator.clipboard.writeText(text);
      this.copied = text;
      this.update();
    });
  }
}
