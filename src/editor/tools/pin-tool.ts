import { Camera, MapPin, Navigation } from 'lucide';
import type { PinSource } from '../../calibration/types.js';
import type { LngLat } from '../../geodesy/types.js';
import { loadModule } from '../../load-module.js';
import { changed, newId, withItem } from '../../project/edits.js';
import { mapPinAccuracy, type Picked } from '../../project/points.js';
import { isPlaced } from '../../project/sheet-source.js';
import type { SheetPin, Space } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Checkpoint } from '../interfaces.js';
import { reachOf, type Spot } from '../spot.js';
import { readPosition } from '../typed-position.js';
import { GpsPin } from './gps-pin.js';
import type { ToolAction, ToolInput } from './controls.js';
import { northTool } from './site-tools.js';
import { defineTool, Tool, type SnapTargets, type ToolDisplay } from './tool.js';

/** While a position is picked on a map with the picture on it, the picture is at most this opaque. */
const SEE_THROUGH = 0.35;
/** With this many pins, it hardly matters where the next one goes. */
const ENOUGH_PINS = 6;

interface Position {
  lngLat: LngLat;
  accuracy?: number;
  /** Of a device's fix; see `Pin.time`. */
  time?: number;
  source?: PinSource;
}

const positionOf = ({ point, sigma, source }: Picked): Position => ({
  lngLat: point,
  accuracy: mapPinAccuracy(sigma),
  source,
});

async function positionInPhoto(file: File): Promise<Position> {
  const { readGeotag } = await loadModule(() => import('../../formats/geotag.js'));
  return readGeotag(await file.arrayBuffer(), file.name);
}

/** Ties a spot on the picture to a position: from the map, typed, from a photo or from the device. */
class PinTool extends Tool {
  override readonly editedList: Tool['editedList'] = 'pins';
  override readonly yieldsDoubleClick = true;
  /** The two halves of the pin, which may come in either order. */
  @observed protected pixel?: Picked;
  @observed private position?: Position;
  @observed private gps?: GpsPin;
  /** The position that matching has found for a spot. */
  @observed private found?: { pixel: Picked; position?: Position };
  /** How things stood before the latest click, which may turn out to be the first of a double click. */
  private beforeTap?: { pixel?: Picked; position?: Position; pins: SheetPin[]; checkpoint: Checkpoint };

  get prompt(): string {
    const { i18n, sheet, recent, showsPictureAlone } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (this.gps) return this.gps.progress;
    if (this.partner) return i18n.t('prompt.pin.partner');
    if (this.pixel) return i18n.t(sheet.places?.length ? 'prompt.pin.place' : 'prompt.pin.map');
    if (this.position) return i18n.t('prompt.pin.picture');
    if (this.offersNorth) return i18n.t('prompt.north');
    const knowsSite =
      sheet.pins.length || sheet.places?.length || sheet.takenAt || sheet.georeference || recent.foundPlace;
    if (!knowsSite && showsPictureAlone) return i18n.t('search.prompt');
    return i18n.t(sheet.pins.length ? 'prompt.pin.more' : 'prompt.pin', {
      number: sheet.pins.length + 1,
    });
  }

  override get input(): ToolInput | undefined {
    if (!this.pixel || this.gps) return undefined;
    const { t } = this.host.i18n;
    return {
      name: 'position',
      label: t('pin.position'),
      placeholder: t('pin.position'),
      options: this.host.sheet.places?.map(({ name }) => name),
      answer: (text) =>
        this.unlessAborted(readPosition(this.host, text), (found) => this.takePosition(found)),
    };
  }

  override get actions(): ToolAction[] {
    const { t } = this.host.i18n;
    if (this.gps?.isPlaced)
      return [{ label: t('action.done'), primary: true, run: () => this.abort() }, this.cancelAction];
    if (this.offersNorth) return [this.nextStepAction(northTool, 'action.north'), ...this.idleActions];
    if (!this.pixel || this.gps) return this.busy ? [this.cancelAction] : this.idleActions;
    if (this.partner)
      return [{ label: t('pin.usePartner'), primary: true, run: () => this.finish() }, this.cancelAction];
    return [
      { label: t('tool.gps'), icon: Navigation, run: () => this.locate() },
      {
        label: t('pin.fromPhoto'),
        icon: Camera,
        // Android's picture chooser, which `image/*` calls up, strips the position. Its file chooser does not.
        accept: '',
        run: (file) => this.unlessAborted(positionInPhoto(file!), (found) => this.takePosition(found)),
      },
      this.cancelAction,
    ];
  }

  override get hasOwnPoints(): boolean {
    return !this.gps?.isPlaced && !!(this.pixel ?? this.position);
  }

  override get busy(): boolean {
    return this.hasOwnPoints || !!this.gps;
  }

  override get display(): ToolDisplay {
    const { host, pixel, position } = this;
    const count = host.sheet.pins.length;
    return {
      pendingPin: this.hasOwnPoints ? (pixel ?? { space: 'world', point: position!.lngLat }) : undefined,
      partner: this.partner?.lngLat,
      maxOpacity: host.showsPictureAlone || pixel ? SEE_THROUGH : 1,
      showsWeakestSpot: !this.busy && count > 1 && count < ENOUGH_PINS,
    };
  }

  override snapsOn(pane: Space): SnapTargets {
    return this.meansPicture(pane) ? 'drawing' : 'basemap';
  }

  override tap(spot: Spot): void {
    const { sheet } = this.host;
    if (!sheet.image) return;
    if (spot.repeated) return this.retractTap();
    if (this.gps) this.abort();
    const { pixel, position } = this;
    this.beforeTap = { pixel, position, pins: sheet.pins, checkpoint: this.host.checkpoint };
    if (this.meansPicture(spot.pane)) this.takePixel(spot);
    else this.takePosition(this.placeAt(spot) ?? positionOf(spot.beneath!));
    this.lookForPartner();
  }

  override finish(): void {
    if (this.gps?.isPlaced) this.abort();
    else if (this.partner) this.takePosition(this.partner);
  }

  override back(): void {
    this.cancel();
  }

  override cancel(): void {
    this.gps?.discard();
    this.reset();
  }

  /** A pin from the device stays as it is by now. */
  override abort(): void {
    if (this.gps) this.gps = this.pixel = this.position = undefined;
    super.abort();
  }

  override leave(): void {
    this.reset();
  }

  protected get offersNorth(): boolean {
    return !this.busy && this.host.survey.lacksNorth && this.host.offers(northTool);
  }

  protected get idleActions(): ToolAction[] {
    const { image, pins } = this.host.sheet;
    return image && pins.length < ENOUGH_PINS ? this.pinningActions : [];
  }

  /** With only the map, the picture lies on it: the first click is on the picture and the second beneath it. */
  protected meansPicture(pane: Space): boolean {
    return this.host.showsPictureAlone ? pane === 'image' : !this.pixel;
  }

  protected takePixel(spot: Spot): void {
    const { notices, i18n } = this.host;
    if (!spot.onPicture) return notices.show({ topic: 'tool', text: i18n.t('tool.offPicture') });
    notices.clear('tool');
    this.pixel = spot.image;
    this.join();
  }

  protected locate(): void {
    const pin = this.pinAt({ lngLat: [0, 0] });
    this.gps = new GpsPin(this.changes, this.host, pin, (hasPin) => {
      // After a refusal the spot stays, so that its position can come another way.
      if (!hasPin) this.gps = undefined;
      this.abort();
    });
    this.gps.start(this.signal);
  }

  private get partner(): Position | undefined {
    return !this.gps && this.found?.pixel === this.pixel ? this.found?.position : undefined;
  }

  private lookForPartner(): void {
    const { host, pixel, signal } = this;
    if (!pixel || this.found?.pixel === pixel || !isPlaced(host.sheet)) return;
    this.found = { pixel };
    const retry = (): void => {
      this.found = undefined;
      this.lookForPartner();
    };
    loadModule(() => import('../matching/propose-partner.js'))
      // The search is only a help, so it fails in silence. A part that does not load is reported.
      .then(({ proposePartner }) => proposePartner(host, pixel.point, signal).catch(() => undefined))
      .then((position) => this.pixel === pixel && (this.found = { pixel, position }))
      .catch((error: unknown) => host.notices.failInBackground('setup', error, retry));
  }

  private retractTap(): void {
    const { host, beforeTap } = this;
    this.beforeTap = undefined;
    if (!beforeTap) return;
    if (host.sheet.pins !== beforeTap.pins) host.edit({ ...host.sheet, pins: beforeTap.pins });
    host.mergeSince(beforeTap.checkpoint);
    host.notices.clear('tool');
    this.pixel = beforeTap.pixel;
    this.position = beforeTap.position;
  }

  private placeAt(spot: Spot): Position | undefined {
    const near = (this.host.sheet.places ?? []).map((place) => ({
      place,
      offset: spot.distanceTo('world', place.lngLat),
    }));
    return near.filter(({ offset }) => offset < reachOf(spot)).sort((a, b) => a.offset - b.offset)[0]?.place;
  }

  private takePosition(position: Position): void {
    this.position = position;
    this.join();
  }

  private join(): void {
    const { host, pixel, position } = this;
    if (pixel && position && host.edit(withItem(host.sheet, 'pins', this.pinAt(position)))) this.reset();
  }

  private pinAt({ lngLat, accuracy, time, source }: Position): SheetPin {
    const { point: pixel, sigma: pixelAccuracy } = this.pixel!;
    return changed<SheetPin>(
      { id: newId(), pixel, lngLat, pixelAccuracy, enabled: true },
      { accuracy, time, source },
    );
  }

  private reset(): void {
    this.pixel = this.position = undefined;
    this.abort();
  }
}

/** "I am here": one tap on the picture, and the device gives the position. */
class HereTool extends PinTool {
  override readonly editedList = undefined;

  override get display(): ToolDisplay {
    return { pendingPin: super.display.pendingPin };
  }

  override get prompt(): string {
    const { i18n, sheet } = this.host;
    if (this.input) return i18n.t('prompt.gps.otherwise');
    return this.busy || this.offersNorth || !sheet.image ? super.prompt : i18n.t('prompt.gps');
  }

  /** People stand in the open, and seldom on a corner of the drawing. */
  override snapsOn(): SnapTargets {
    return 'nothing';
  }

  override tap(spot: Spot): void {
    if (!this.host.sheet.image) return;
    if (spot.repeated) return this.cancel();
    this.leave();
    this.takePixel(spot);
    if (this.pixel) this.locate();
  }

  protected override get idleActions(): ToolAction[] {
    return [];
  }

  protected override meansPicture(): boolean {
    return true;
  }
}

export const pinTool = defineTool({
  name: 'pin',
  label: 'tool.pin',
  icon: MapPin,
  key: 'p',
  offeredIn: ['toolbar.calibrate'],
  calibrates: true,
  needs: 'picture-beside-map',
  create: (host) => new PinTool(host),
});

export const hereTool = defineTool({
  name: 'gps',
  label: 'tool.gps',
  icon: Navigation,
  offeredIn: ['more.calibrate'],
  calibrates: true,
  needs: 'picture-alone',
  create: (host) => new HereTool(host),
});
