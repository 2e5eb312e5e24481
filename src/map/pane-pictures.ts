import type { Editor } from '../editor/editor.js';
import { Underlays, type Underlay } from '../editor/underlays.js';
import type { Picture } from '../image/picture.js';
import { loadModule } from '../load-module.js';
import { placeInWorld, type Placement } from '../project/placement.js';
import type { Space } from '../project/types.js';
import { weaknessOf } from '../project/weakness.js';
import type { Ink } from './ink.js';
import { depthColorsOf } from './overlay/depth-colors.js';
import { PictureLayer, rendering } from './overlay/picture-layer.js';
import { shadingOf } from './overlay/shading.js';

const DEPTH_OPACITY = 0.5;
/** Long enough to take in each, and far below the three flashes a second that can do harm. */
const BLINK_MS = 800;

/** The pictures on one pane: other sheets, the sheet's own, and the shading over it. */
export class PanePictures {
  /** Bottom first. It is another list whenever the number of other sheets has changed. */
  layers: PictureLayer[];
  private readonly picture: PictureLayer;
  private readonly shading: PictureLayer;
  private readonly others: Underlays;
  private blink?: { timer: ReturnType<typeof setInterval>; isOff: boolean };
  private placement?: Placement;
  private inkReading?: { picture: Picture; done: Promise<void>; ink?: Ink };

  constructor(
    private readonly editor: Editor,
    private readonly kind: Space,
    private readonly id: string,
    private readonly onInk: () => void,
  ) {
    this.layers = [this.picture, this.shading] = ['picture', 'shading'].map((name) => this.layerFor(name));
    this.others = new Underlays(editor.changes, editor);
    // It loads while the picture is decoded. A failure is reported by the layer that then needs it.
    if (kind === 'image' || editor.sheet.image) rendering.load().catch(() => undefined);
  }

  get underlays(): Underlay[] {
    return this.others.shown;
  }

  /** What labels keep off. It is read once a plan has something to label. */
  get ink(): Ink | undefined {
    return this.inkReading?.ink;
  }

  get settled(): Promise<unknown> {
    return Promise.all([this.others.settled, this.inkReading?.done]);
  }

  get drawn(): boolean {
    return this.layers.every((layer) => layer === this.shading || layer.drawn);
  }

  show(placement?: Placement): void {
    this.placement = placement;
    if (this.kind === 'world') this.showUnderlays();
    this.setBlinking(this.kind === 'world' && this.editor.settings.blink && !!placement);
    this.showOwn();
    this.syncInk();
  }

  hide(): void {
    this.inkReading = undefined;
    this.setBlinking(false);
    this.others.close();
    for (const layer of this.layers) layer.show();
  }

  private layerFor(name: string): PictureLayer {
    const { editor } = this;
    return new PictureLayer(`${this.id}-${name}`, (error: unknown, picture: Picture) => {
      const isShown =
        picture === (editor.tool.display.picture ?? editor.pictures.current) ||
        this.underlays.some((one) => one.picture === picture);
      const reopen = (): void => {
        editor.pictures.close();
        this.others.close();
      };
      if (isShown) editor.notices.failInBackground('picture', error, reopen);
    });
  }

  private syncInk(): void {
    const { sheet, pictures, drawing, tool, notices } = this.editor;
    const { current: picture } = pictures;
    if (picture === this.inkReading?.picture) return;
    this.inkReading = undefined;
    const hasAreas = [sheet.measurements, tool.previews].some((all) =>
      all.some(({ type }) => type === 'area'),
    );
    if (!picture || !drawing || drawing.isReading || sheet.image?.kind !== 'plan' || !hasAreas) return;
    const read = async (): Promise<void> => {
      const { readInk } = await loadModule(() => import('./ink.js'));
      // A picture that cannot be drawn has a notice of its own.
      const ink = await readInk(picture, drawing.vectors?.drawing).catch(() => undefined);
      if (this.inkReading?.picture !== picture) return;
      this.inkReading.ink = ink;
      this.onInk();
    };
    const retry = (): void => void (this.inkReading = undefined);
    const done = read().catch((error: unknown) => notices.failInBackground('picture', error, retry));
    this.inkReading = { picture, done };
  }

  private setBlinking(isOn: boolean): void {
    if (isOn === !!this.blink) return;
    const flip = (): void => {
      this.blink!.isOff = !this.blink!.isOff;
      this.showOwn();
    };
    clearInterval(this.blink?.timer);
    this.blink = isOn ? { timer: setInterval(flip, BLINK_MS), isOff: false } : undefined;
  }

  private showUnderlays(): void {
    this.others.sync();
    const { underlays, picture, shading } = this;
    if (this.layers.length !== underlays.length + 2)
      this.layers = [...underlays.map((_, i) => this.layerFor(`underlay-${i}`)), picture, shading];
    underlays.forEach(({ sheet, picture: shown }, i) =>
      this.layers[i].show({ picture: shown, placement: placeInWorld(sheet)!, opacity: 1, clip: sheet.crop }),
    );
  }

  private get opacity(): number {
    const { settings, tool } = this.editor;
    if (this.kind === 'image') return 1;
    if (this.blink) return this.blink.isOff ? 0 : 1;
    return Math.min(settings.opacity, settings.clearPaper ? 1 : (tool.display.maxOpacity ?? 1));
  }

  private showOwn(): void {
    const { sheet, survey, settings, selection, tool, pictures, dragging } = this.editor;
    const { placement, opacity } = this;
    const picture = tool.display.picture ?? pictures.current;
    const clip = tool.display.ignoresCrop || selection?.list === 'crop' ? undefined : sheet.crop;
    const clearsPaper = this.kind === 'world' && settings.clearPaper;
    this.picture.show(picture && placement && { picture, placement, opacity, clearsPaper, clip });
    const weakness = settings.showWeakness && !dragging ? weaknessOf(sheet) : undefined;
    const depth =
      settings.showDepth && survey.depth?.calibration && depthColorsOf(sheet.depth!, sheet.image!);
    const tint = depth || (weakness && shadingOf(weakness, sheet.image!));
    this.shading.show(
      tint && placement && { picture: tint, placement, opacity: depth ? DEPTH_OPACITY : 1, clip },
    );
  }
}
