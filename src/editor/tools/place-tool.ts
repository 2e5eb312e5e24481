import type { Pixel } from '../../calibration/types.js';
import { destination } from '../../geodesy/direct.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { azimuth, distance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { changed, newId } from '../../project/edits.js';
import { placeInWorld, roughPlaceOf } from '../../project/placement.js';
import type { RoughPlace, SheetPin } from '../../project/types.js';
import { Tool, type ToolAction } from './tool.js';

/** A picture lined up by eye is taken to be off by this share of its diagonal. */
export const BY_EYE = 0.02;

export const movedBy = (place: RoughPlace, from: LngLat, to: LngLat): RoughPlace => ({
  ...place,
  center: destination(place.center, azimuth(from, to), distance(from, to)),
});

/** Turns and scales about the centre, so that what was at `from` comes to `to`. */
export function swungBy(place: RoughPlace, from: LngLat, to: LngLat): RoughPlace {
  const { center, rotation, metersPerPixel } = place;
  const growth = distance(center, to) / distance(center, from);
  return {
    center,
    rotation: unwrap(rotation + azimuth(center, to) - azimuth(center, from)),
    metersPerPixel: Math.min(1e4, Math.max(1e-6, metersPerPixel * (growth || 1))),
  };
}

/** Lines a picture up with the map by hand. */
export class PlaceTool extends Tool {
  override readonly needs = 'map';

  get prompt(): string {
    const { i18n, sheet, survey } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (survey.calibration?.georeferenced) return i18n.t('prompt.place.pinned');
    return i18n.t(survey.calibration ? 'prompt.place.scaled' : 'prompt.place');
  }

  override get actions(): ToolAction[] {
    const { host } = this;
    const { t } = host.i18n;
    if (!roughPlaceOf(host.sheet)) return [];
    return [
      { label: t('place.keep'), primary: true, run: () => this.keepAsPins() },
      {
        label: t('place.here'),
        icon: 'fit',
        run: () => host.edit(changed(host.sheet, { rough: undefined })),
      },
    ];
  }

  /** Two pins say no more than the hand did, and leave the calibration marked as unchecked. */
  private keepAsPins(): void {
    const { host } = this;
    const { sheet } = host;
    const { width, height } = sheet.image!;
    const accuracy = Number(
      (BY_EYE * Math.hypot(width, height) * roughPlaceOf(sheet)!.metersPerPixel).toPrecision(2),
    );
    const pins = [0.1, 0.9].map((share): SheetPin => {
      const pixel: Pixel = [share * width, share * height];
      return { id: newId(), pixel, lngLat: placeInWorld(sheet)!.toLngLat(pixel)!, accuracy, enabled: true };
    });
    host.setTool('select');
    host.edit({ ...sheet, pins: [...sheet.pins, ...pins] });
  }
}
