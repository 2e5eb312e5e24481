import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Editor } from '../editor/editor.js';
import { isPlaced } from '../project/sheet-source.js';
import { extentOf, type MapCamera } from './map-camera.js';
import type { Projector } from './scene/projector.js';

/** Moves a pane's camera when the editor's state calls for it. */
export class CameraFollower {
  private work: unknown[] = [];
  private pin?: unknown;
  /** The sheet's pins when the pinning beside the map began. */
  private pinsBefore?: unknown;
  private hadFix = false;

  constructor(
    private readonly editor: Editor,
    private readonly camera: MapCamera,
    private readonly map: MapLibreMap,
  ) {}

  update(projector: Projector): void {
    this.followWork(projector);
    this.followPendingPin(projector);
    this.followEndOfPinning(projector);
    this.followPosition(projector);
  }

  private followWork(projector: Projector): void {
    const { editor, camera, map } = this;
    const { sheet, loads, openings, dragging, toolDescriptor } = editor;
    const { placement, pane } = projector;
    const picture = sheet.image?.file ?? sheet.image?.src;
    const now = [loads, sheet.id, picture, placement, placement ? 0 : sheet.pins.length, openings];
    const differs = now.findIndex((part, i) => part !== this.work[i]);
    const isFirst = !this.work.length;
    this.work = now;
    if (toolDescriptor.needs === 'picture-on-map' && placement) camera.letGo();
    if (differs < 0 || dragging) return;
    const extent = extentOf(editor, projector);
    const isOtherWork = differs < 3 && (pane === 'image' || (!isFirst && !camera.borrowed));
    if (isOtherWork && pane === 'image' && map.getBearing()) map.setBearing(0);
    if (isOtherWork) camera.fit(extent);
    else camera.follow(extent);
  }

  /** Once pins place the picture, marking a spot on one pane brings it to the middle of the other. */
  private followPendingPin(projector: Projector): void {
    const { tool, survey, sheet, showsPictureAlone } = this.editor;
    const { pendingPin } = tool.display;
    const half = showsPictureAlone && pendingPin?.space !== projector.pane ? pendingPin : undefined;
    if (half?.point === this.pin) return;
    this.pin = half?.point;
    if (!half || !isPlaced(sheet) || survey.lacksNorth) return;
    const center = projector.toMap(half.space, half.point);
    if (center) this.map.jumpTo({ center });
  }

  /** Pinning leaves the map on the last pin. The measuring that follows needs all of the picture. */
  private followEndOfPinning(projector: Projector): void {
    const { editor, pinsBefore } = this;
    const { sheet, toolDescriptor, showsPictureAlone } = editor;
    const isPinning = showsPictureAlone && toolDescriptor.needs === 'picture-beside-map';
    this.pinsBefore = isPinning ? (pinsBefore ?? sheet.pins) : undefined;
    if (
      !isPinning &&
      pinsBefore &&
      pinsBefore !== sheet.pins &&
      projector.pane === 'world' &&
      isPlaced(sheet)
    )
      this.camera.fit(extentOf(editor, projector));
  }

  /** The user's position comes into view once, unless a notice says that it is off the picture. */
  private followPosition(projector: Projector): void {
    const { editor, camera } = this;
    const { live, sheet } = editor;
    const isFirstFix = !!live.fix && !this.hadFix;
    this.hadFix = !!live.fix;
    const at = isFirstFix && !live.offPicture && projector.toMap('world', live.fix!.lngLat);
    if (!at) return;
    if (isPlaced(sheet) || camera.showsSite) return camera.reveal([at]);
    camera.fit([at]);
    camera.letGo();
  }
}
