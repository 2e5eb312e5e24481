import { resized, type Picture } from '../image/picture.js';
import { loadModule } from '../load-module.js';
import { isPlaced } from '../project/sheet-source.js';
import type { Sheet, SheetImage } from '../project/types.js';
import { observed, type Changes } from './changes.js';
import type { ShownDrawing } from './drawing/shown-drawing.js';
import type { Feedback, ProjectView } from './interfaces.js';
import type { Pictures } from './pictures.js';
import type { Settings } from './settings.js';
import type { ToolHost } from './tools/tool.js';

/** Each holds a decoded picture. */
const MAX_UNDERLAYS = 3;

type Decoded = { picture: Picture; drawing: ShownDrawing };
export type Underlay = Decoded & { sheet: Sheet };
type Host = ProjectView &
  Feedback & { readonly settings: Settings; readonly pictures: Pick<Pictures, 'isAvailable' | 'decode'> };

/** The other sheets that could be shown on the map. */
export const otherPlacedSheets = ({ project, sheet, pictures }: Host): Sheet[] =>
  project.sheets.filter(
    (one) => one.id !== sheet.id && one.image && pictures.isAvailable(one.image) && isPlaced(one),
  );

/** Those of them that the user has laid beneath the picture, bottom first. */
export function sheetsBeneath(host: Host): Sheet[] {
  const { underlays } = host.settings;
  const placed = underlays.length ? otherPlacedSheets(host) : [];
  return underlays.flatMap((id) => placed.find((sheet) => sheet.id === id) ?? []).slice(-MAX_UNDERLAYS);
}

/** Lays a sheet on top of those beneath the picture, or takes it away. */
export function layBeneath(host: Pick<ToolHost, 'settings' | 'configure'>, id: string, isOn = true): void {
  const others = host.settings.underlays.filter((other) => other !== id);
  host.configure({ underlays: isOn ? [...others, id] : others });
}

/** Keeps the pictures of the other sheets that the user has asked to see on the map. */
export class Underlays {
  @observed private decoded: ReadonlyMap<SheetImage, Decoded> = new Map();
  private readonly loading = new Map<SheetImage, Promise<void>>();

  constructor(
    readonly changes: Changes,
    private readonly host: Host,
  ) {}

  /** Bottom first. */
  get shown(): Underlay[] {
    return sheetsBeneath(this.host).flatMap((sheet) => {
      const decoded = this.decoded.get(sheet.image!);
      return decoded ? { ...decoded, sheet } : [];
    });
  }

  get settled(): Promise<unknown> {
    return Promise.all(this.loading.values()).then(() =>
      Promise.all(this.shown.map(({ drawing }) => drawing.settled)),
    );
  }

  sync(): void {
    const wanted = sheetsBeneath(this.host);
    this.dropAllBut(wanted.map(({ image }) => image!));
    for (const { image, name } of wanted.filter(({ image }) => !this.loading.has(image!))) {
      const loaded: Promise<void> = this.load(image!, name, () => this.loading.get(image!) === loaded);
      this.loading.set(image!, loaded);
    }
  }

  close(): void {
    this.dropAllBut([]);
  }

  private dropAllBut(kept: readonly SheetImage[]): void {
    for (const image of [...this.loading.keys()].filter((one) => !kept.includes(one))) {
      this.decoded.get(image)?.picture.close();
      this.decoded.get(image)?.drawing.close();
      this.loading.delete(image);
      this.decoded = new Map([...this.decoded].filter(([key]) => key !== image));
    }
  }

  private async load(image: SheetImage, name: string, isWanted: () => boolean): Promise<void> {
    try {
      const { openDrawing } = await loadModule(() => import('./drawing/open-drawing.js'));
      const picture = resized(await this.host.pictures.decode(image, name), image.width, image.height);
      if (!isWanted()) return picture.close();
      const drawing = openDrawing(this.changes, image, picture);
      this.decoded = new Map([...this.decoded, [image, { picture, drawing }]]);
      await drawing.read();
    } catch (error) {
      if (isWanted()) this.host.notices.failInBackground('file', error, () => this.close());
    }
  }
}
