import { Maximize, Move } from 'lucide';
import type { Pixel } from '../../calibration/types.js';
import { destination } from '../../geodesy/direct.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { azimuth, distance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { clamp } from '../../geometry/numbers.js';
import { changed, newId } from '../../project/edits.js';
import { shownOutline } from '../../project/extent.js';
import { placeInWorld, roughPlaceOf, roughSigmaOf } from '../../project/placement.js';
import type { RoughPlace, SheetPin } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Spot } from '../spot.js';
import type { ToolAction } from './controls.js';
import { defineTool, Tool, type PointerMode, type ToolDisplay, type ToolDrag } from './tool.js';

/** In CSS pixels: a press this near a corner turns and scales the picture. */
const GRIP_REACH = 22;
/** The map has to show through the picture that is lined up with it. */
const MAX_OPACITY = 0.7;

const movedBy = (place: RoughPlace, from: LngLat, to: LngLat): RoughPlace => ({
  ...place,
  center: destination(place.center, azimuth(from, to), distance(from, to)),
});

/** Turns and scales about the centre, so that what was at `from` comes to `to`. */
function rotatedBy(place: RoughPlace, from: LngLat, to: LngLat): RoughPlace {
  const { center, rotation, metersPerPixel } = place;
  const growth = distance(center, to) / distance(center, from);
  return {
    center,
    rotation: unwrap(rotation + azimuth(center, to) - azimuth(center, from)),
    metersPerPixel: clamp(metersPerPixel * (growth || 1), 1e-6, 1e4),
  };
}

/** Lines a picture up with the map by hand. */
class PlaceTool extends Tool {
  @observed private laysPictureAnywhere = false;

  override get pointerMode(): PointerMode {
    return 'drag';
  }

  override get display(): ToolDisplay {
    const { sheet } = this.host;
    const { laysPictureAnywhere } = this;
    return {
      grips: roughPlaceOf(sheet) && shownOutline(sheet),
      maxOpacity: MAX_OPACITY,
      laysPictureAnywhere,
    };
  }

  get prompt(): string {
    const { i18n, sheet, survey } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (survey.calibration?.georeferenced) return i18n.t('prompt.place.pinned');
    if (!sheet.rough) return i18n.t('prompt.place.find');
    return i18n.t(survey.calibration ? 'prompt.place.scaled' : 'prompt.place');
  }

  override get actions(): ToolAction[] {
    const { host } = this;
    const { t } = host.i18n;
    if (!host.sheet.image || host.survey.calibration?.georeferenced) return [];
    const here = { label: t('place.here'), icon: Maximize, run: () => this.layInView() };
    if (!host.sheet.rough) return [here];
    return [
      { label: t('place.keep'), primary: true, run: () => this.keepAsPins() },
      ...this.pinningActions,
      here,
    ];
  }

  override snapsOn(): false {
    return false;
  }

  /** The picture moves, or by a corner turns and scales. */
  override grab({ world: start, onPicture, distanceTo }: Spot): ToolDrag | undefined {
    const { grips } = this.display;
    const isOnCorner = grips?.some((corner) => distanceTo('image', corner) < GRIP_REACH);
    if (!start || !grips || !(isOnCorner || onPicture)) return undefined;
    const change = isOnCorner ? rotatedBy : movedBy;
    return {
      move({ world }, sheet) {
        const place = roughPlaceOf(sheet);
        return place && world && { ...sheet, rough: change(place, start.point, world.point) };
      },
    };
  }

  override nudge(step: (position: LngLat) => LngLat): boolean {
    const { host } = this;
    const place = roughPlaceOf(host.sheet);
    if (place) host.edit({ ...host.sheet, rough: movedBy(place, place.center, step(place.center)) }, this);
    return !!place;
  }

  private layInView(): void {
    const { host } = this;
    this.laysPictureAnywhere = true;
    if (host.sheet.rough) host.edit(changed(host.sheet, { rough: undefined }));
  }

  /** Two pins fix the same place, rotation and scale, and leave the calibration marked as unchecked. */
  private keepAsPins(): void {
    const { host } = this;
    const { sheet } = host;
    const { width, height } = sheet.image!;
    const accuracy = Number(roughSigmaOf(sheet)!.toPrecision(2));
    const pins = [0.1, 0.9].map((share): SheetPin => {
      const pixel: Pixel = [share * width, share * height];
      return { id: newId(), pixel, lngLat: placeInWorld(sheet)!.toLngLat(pixel)!, accuracy, enabled: true };
    });
    host.putToolDown();
    host.edit({ ...sheet, pins: [...sheet.pins, ...pins] });
  }
}

export const placeTool = defineTool({
  name: 'place',
  label: 'tool.place',
  icon: Move,
  offeredIn: ['more.calibrate'],
  calibrates: true,
  needs: 'picture-on-map',
  create: (host) => new PlaceTool(host),
});
