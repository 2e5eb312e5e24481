import { tryCalibration } from '../../calibration/errors.js';
import { RADIUS_95 } from '../../geometry/statistics.js';
import type { Editor } from '../../editor/editor.js';
import type { Spot } from '../../editor/spot.js';
import type { SnapTargets } from '../../editor/tools/tool.js';
import { fromWorld, toWorld } from '../../geodesy/mercator.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { distance as geodesicDistance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import { clamp } from '../../geometry/numbers.js';
import { isShown } from '../../project/extent.js';
import { roughSigmaOf } from '../../project/placement.js';
import type { PointRef } from '../../project/points.js';
import type { Space } from '../../project/types.js';
import type { Ground } from '../ground.js';
import type { Scene } from '../scene/scene.js';
import type { Projector } from '../scene/projector.js';
import type { Screen } from '../screen.js';
import type { Pointer } from './gestures.js';
import { findSnap, fingerLimit, snapReach, type Target } from './snapping.js';

/** One sigma of aiming, in CSS pixels. */
const AIMING_SIGMA = { mouse: 1, touch: 4 };
/** However far one zooms in, an edge in a picture is no sharper than this, in its pixels. */
const MIN_SIGMA = 0.5;

export interface PickOptions {
  snap?: SnapTargets;
  /** The point that is being moved. Nothing snaps to it or to its own shape. */
  moving?: PointRef;
  /** With Shift, the new point keeps to a multiple of 45 degrees from this one. */
  anchor?: { space: Space; point: Point };
  /** The finger was guided by the magnifier. */
  magnified?: boolean;
}

/** The point nearest to `point` on one of the eight lines through `anchor`. */
function onNearestAxis(anchor: Point, point: Point): Point {
  const [dx, dy] = [point[0] - anchor[0], point[1] - anchor[1]];
  const angle = (Math.round(Math.atan2(dy, dx) / (Math.PI / 4)) * Math.PI) / 4;
  const [x, y] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
  const along = (dx * x + dy * y) / (x * x + y * y);
  return [anchor[0] + along * x, anchor[1] + along * y];
}

/** Constrains a point to 45° steps from an anchor. On a picture they count from its own axes, not the map's. */
function heldStraight({ space, point: anchor }: NonNullable<PickOptions['anchor']>, point: Point): Point {
  if (space === 'image') return onNearestAxis(anchor, point);
  const [lng, lat] = fromWorld(
    onNearestAxis(toWorld(anchor), toWorld([unwrap(point[0], anchor[0]), point[1]])),
  );
  return [unwrap(lng), lat];
}

const rounded = (sigma: number): number => Number(sigma.toPrecision(3));

/** Turns a pointer into a spot: snapped, constrained, and with the error of aiming at this zoom. */
export class Picker {
  constructor(
    private readonly editor: Editor,
    private readonly screen: Screen,
    private readonly projector: Projector,
    private readonly scene: Scene,
    private readonly ground: Ground,
  ) {}

  pick(pointer: Pointer, options: PickOptions = {}): Spot | undefined {
    const { editor, screen, projector } = this;
    if (!screen.isGround(pointer.point)) return undefined;
    const target = this.aim(pointer, options);
    const at = (target && projector.toMap(target.space, target.point)) ?? screen.unproject(pointer.point);
    const [pixel, position] = (['image', 'world'] as const).map((space) =>
      target?.space === space ? target.point : projector.fromMap(space, at),
    );
    const visible = projector.pane === 'image' || editor.settings.opacity > 0;
    const onPicture = !!pixel && this.showsPicture(pixel);
    const aim = AIMING_SIGMA[pointer.touch && !options.magnified ? 'touch' : 'mouse'];
    const bareSigma = aim * this.stepAt(at, 'world', geodesicDistance);
    const pixelStep = this.stepAt(at, 'image', distance);
    const { image } = editor.sheet;
    const minSigma = MIN_SIGMA / Math.max(1, editor.pictures.current?.maxScale ?? 1);
    const inside =
      pixel && image && editor.settings.keepInside
        ? ([clamp(pixel[0], 0, image.width), clamp(pixel[1], 0, image.height)] as Point)
        : pixel;
    return {
      pane: projector.pane,
      image: inside && {
        space: 'image',
        point: inside,
        sigma: rounded(target?.sigma ?? Math.max(minSigma, aim * pixelStep)),
      },
      world: position && {
        space: 'world',
        point: position,
        sigma: rounded(Math.hypot(bareSigma, onPicture ? this.placingSigma(pixel) : 0)),
      },
      // Kept inside, a click beside the picture is on its edge.
      onPicture: onPicture || (inside !== pixel && visible),
      beneath: position && {
        space: 'world',
        point: position,
        sigma: bareSigma,
        source: this.ground.sourceAt(position),
      },
      touch: pointer.touch,
      repeated: pointer.repeated,
      snapped: target?.snapped,
      pixelStep,
      distanceTo(space, point) {
        const there = projector.toMap(space, point);
        return there
          ? Math.min(
              distance(screen.project(there), pointer.point),
              distance(screen.project(there), screen.project(at)),
            )
          : Infinity;
      },
    };
  }

  private aim(pointer: Pointer, { snap, moving, anchor, magnified }: PickOptions): Target | undefined {
    const { editor, screen, projector, scene } = this;
    const at = screen.unproject(pointer.point);
    const free = anchor && pointer.shift && projector.fromMap(anchor.space, at);
    if (free) return { space: anchor.space, point: heldStraight(anchor, free) };
    if (!snap || snap === 'nothing' || !editor.settings.snap || pointer.alt) return undefined;
    if (snap === 'basemap') return this.ground.snap(pointer.point, snapReach(pointer, magnified));
    const pixel = projector.fromMap('image', at);
    const isOnDrawing = pixel && this.showsPicture(pixel);
    const own = moving ?? (editor.tool.draft && scene.active?.ref);
    const pixelStep = this.stepAt(at, 'image', distance);
    const scale = pixel && tryCalibration(() => editor.survey.calibration?.metersPerPixel(pixel));
    const { image } = editor.sheet;
    return findSnap(screen, projector, pointer, {
      drawing: isOnDrawing ? editor.drawing : undefined,
      pixelStep,
      reach: snapReach(
        pointer,
        magnified,
        image ? fingerLimit(image, scale ?? undefined) / pixelStep : Infinity,
      ),
      items:
        snap === 'all' ? scene.items.filter(({ ref }) => ref.list !== own?.list || ref.id !== own.id) : [],
    });
  }

  private showsPicture(pixel: Point): boolean {
    const { editor, projector } = this;
    return (projector.pane === 'image' || editor.settings.opacity > 0) && isShown(editor.sheet, pixel);
  }

  private stepAt(at: LngLat, space: Space, metric: (from: Point, to: Point) => number): number {
    return this.screen.stepAt(at, (position) => this.projector.fromMap(space, position), metric);
  }

  /** A position read off the picture is only as good as the picture's place. */
  private placingSigma(pixel: Point): number {
    const { sheet, survey } = this.editor;
    return (
      roughSigmaOf(sheet) ??
      (tryCalibration(() => survey.calibration?.positionMargin(pixel)) ?? 0) / RADIUS_95
    );
  }
}
