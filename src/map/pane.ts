import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Editor } from '../editor/editor.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { distance } from '../geodesy/inverse.js';
import type { LngLat } from '../geodesy/types.js';
import { rectangle, type Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { placeByItself, placeInWorld } from '../project/placement.js';
import type { ItemRef, Picked } from '../project/points.js';
import { placeStraightened } from '../project/straightened.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, RoughPlace, Space } from '../project/types.js';
import { CameraFollower } from './camera-follower.js';
import { Ground } from './ground.js';
import { MapCamera, extentOf, SEARCH_ROOM } from './map-camera.js';
import { mapPositionOf, pointDrag } from './input/drags.js';
import { Gestures } from './input/gestures.js';
import type { InputPane } from './input/input-pane.js';
import { Interaction } from './input/interaction.js';
import { Keyboard } from './input/keyboard.js';
import { Magnifier } from './input/magnifier.js';
import { Picker } from './input/picker.js';
import { prepareView } from './input/snapping.js';
import { Layers } from './layers.js';
import { MarkLayer } from './mark-layer.js';
import { PanePictures } from './pane-pictures.js';
import { untilDrawn, watchWorkers } from './readiness.js';
import { drawerFor, type Drawn } from './scene/drawn.js';
import type { StartDrag } from './scene/handles.js';
import { Projector } from './scene/projector.js';
import { buildScene, type Hover, type Scene } from './scene/scene.js';
import { Screen } from './screen.js';
import { ThemeColors } from './theme-colors.js';

export interface PaneOptions {
  /** `'image'` shows the picture by itself; `'world'` is a real map. */
  kind: Space;
  /** Starts the ids of its layers and sources. */
  id: string;
  beforeId?: string;
  /** The map belongs to the page. */
  borrowed?: boolean;
  /** Where the marks go, and the element whose shadow root that is in. */
  marksParent: ParentNode;
  slotHost: HTMLElement;
}

/** Shows an editor on one MapLibre map and lets the user work there. `remove` undoes all of it. */
export class Pane implements InputPane {
  readonly kind: Space;
  readonly screen: Screen;
  readonly camera: MapCamera;
  readonly marks: MarkLayer;
  readonly layers: Layers;
  readonly ground: Ground;
  frozen = false;
  /** Of two panes, only one can show the page's own point elements. */
  primary = true;
  private readonly life = new AbortController();
  private readonly follower: CameraFollower;
  private readonly pictures: PanePictures;
  private readonly interaction = new Interaction(this);
  private readonly gestures: Gestures;
  private readonly keyboard: Keyboard;
  private readonly magnifier: Magnifier;
  private state?: { projector: Projector; scene: Scene; revision: number };
  private hover: Hover = {};
  private tool?: unknown;
  private prepared?: Promise<void>;
  /** Whether the map's double-click zoom was turned off for a tool, and has to be turned on again. */
  private restoreZoom = false;
  private cursor = '';

  constructor(
    readonly editor: Editor,
    readonly map: MapLibreMap,
    { kind, id, beforeId, borrowed = false, marksParent, slotHost }: PaneOptions,
  ) {
    this.kind = kind;
    this.screen = new Screen(map);
    watchWorkers(editor, map, this.life.signal);
    this.camera = new MapCamera(this.screen, borrowed, kind === 'world' && !borrowed ? SEARCH_ROOM : 0);
    this.follower = new CameraFollower(editor, this.camera, map);
    this.pictures = new PanePictures(editor, kind, id, () => this.marks.followView());
    this.marks = new MarkLayer(
      this.screen,
      slotHost,
      `${id} ${kind} `,
      (ref) => editor.select(ref),
      (point) => this.pictures.ink?.around(point, (one) => this.pixelAt(one)),
    );
    marksParent.append(this.marks.element);
    const colors = new ThemeColors(this.marks.element, () => this.layers.recolor());
    this.layers = new Layers(map, id, this.pictures.layers, (color) => colors.resolve(color), beforeId);
    this.ground = new Ground(
      this.screen,
      () => this.pictures.underlays,
      (source) => this.layers.owns(source),
    );
    this.magnifier = new Magnifier(this.screen, this.marks.element);
    this.gestures = new Gestures(this.screen, this.interaction, this.life.signal);
    this.keyboard = new Keyboard(this, this.interaction, this.life.signal);
    const subscriptions = [
      ...(['move', 'moveend', 'resize', 'terrain', 'projectiontransition'] as const).map((type) =>
        map.on(type, this.marks.followView),
      ),
      map.on('moveend', () => this.state && !this.state.projector.suits(this.screen.focus) && this.redraw()),
      map.on('moveend', () => this.state && this.prepareSnapping()),
      map.on('render', this.magnifier.paint),
      map.on('resize', () => this.state && !this.camera.taken && this.fit()),
    ];
    this.life.signal.addEventListener('abort', () => subscriptions.forEach((one) => one.unsubscribe()));
  }

  get projector(): Projector {
    return this.refresh().projector;
  }

  get scene(): Scene {
    return this.refresh().scene;
  }

  get picker(): Picker {
    return new Picker(this.editor, this.screen, this.projector, this.scene, this.ground);
  }

  itemOf({ list, id }: ItemRef): Drawn | undefined {
    return this.scene.items.find(({ ref }) => ref.list === list && ref.id === id);
  }

  /** Brings the map up to date with the editor. */
  update(): void {
    const { editor, map } = this;
    const { ownsDoubleClick } = this.interaction;
    if (this.tool !== editor.tool) {
      this.tool = editor.tool;
      this.keyboard.hideCrosshair();
      this.interaction.hover();
    }
    // Quick taps would zoom. This handler has no event of its own to hold back.
    if (ownsDoubleClick ? map.doubleClickZoom.isEnabled() : this.restoreZoom) {
      map.doubleClickZoom[ownsDoubleClick ? 'disable' : 'enable']();
      this.restoreZoom = ownsDoubleClick;
    }
    this.follower.update(this.projector);
    this.pictures.show(this.projector.placement);
    this.layers.setPictures(this.pictures.layers);
    this.showScene();
    this.prepareSnapping();
  }

  /** While it is out of sight, it holds no picture and none of the page's elements. */
  hide(): void {
    this.pictures.hide();
    this.marks.show([]);
  }

  /** Resolves once the picture and the lines are on screen in full detail. */
  async drawn(): Promise<void> {
    await Promise.all([this.pictures.settled, this.prepared]);
    return untilDrawn(this.editor, this.map, () => {
      if (this.life.signal.aborted || this.map.getContainer().checkVisibility?.() === false) return undefined;
      return !this.layers.drawn ? 'lines' : this.pictures.drawn ? undefined : 'picture';
    });
  }

  /** Shows all of the work, and `others` with it. */
  fit(others: readonly LngLat[] = []): void {
    // A pinch easily skews a picture, and its pane has no compass to set it straight.
    const skew = this.kind === 'image' ? this.map.getBearing() % 90 : 0;
    if (skew) this.map.setBearing(90 * Math.round(this.map.getBearing() / 90));
    this.camera.fit([...extentOf(this.editor, this.projector), ...others]);
    if (others.length) this.camera.letGo();
  }

  /** Turns the view clockwise, to the next quarter. */
  turn(): void {
    const wasFitted = !this.camera.taken;
    this.map.setBearing(90 * (Math.ceil(this.map.getBearing() / 90 - 0.01) - 1));
    if (wasFitted) this.fit();
  }

  reveal(ref: ItemRef): void {
    const places =
      ref.list === 'pins'
        ? [mapPositionOf(this, { ...ref, ring: 0, index: 0 })]
        : (this.itemOf(ref)?.vertices[0] ?? []);
    this.camera.reveal(places.filter((at): at is LngLat => !!at));
  }

  /** Does what `reveal` does, for shapes that are not in the sheet yet. */
  revealShapes(shapes: readonly Measurement[]): void {
    const drawn = shapes.map(drawerFor(this.projector).shape);
    this.camera.reveal(
      drawn.flatMap(({ paths, vertices }) => [...paths, ...vertices].flat()).filter((at) => !!at),
    );
  }

  /** Fits a part of the picture into the view. */
  showBox(box: Box): void {
    const corners = rectangle(...box).map((pixel) => this.projector.toMap('image', pixel));
    this.camera.fit(corners.filter((at) => !!at));
    this.camera.letGo();
  }

  /** A place for the picture in the middle of the view, upright on the screen. */
  roughPlaceInView(): RoughPlace {
    const { image } = this.editor.sheet;
    const [width, height] = this.screen.size;
    const [lng, lat] = this.screen.unproject([width / 2, height / 2]);
    const metersPerStep = distance([lng, lat], this.screen.unproject([width / 2 + 1, height / 2]));
    const stepsPerPixel = 0.6 * Math.min(width / image!.width, height / image!.height);
    // On a view of the whole world it would wrap around.
    const metersPerPixel = Math.min(
      metersPerStep * stepsPerPixel,
      4e6 / Math.max(image!.width, image!.height),
    );
    return { center: [unwrap(lng), lat], metersPerPixel, rotation: this.map.getBearing() };
  }

  setHover(hover: Hover, cursor: string): void {
    const shows = ({ spot, insertion }: Hover): boolean =>
      !!insertion || !!spot?.snapped || (!!spot && !!this.editor.tool.draft);
    const matters = shows(hover) || shows(this.hover);
    this.hover = hover;
    const aimed = this.editor.tool.snapsOn(this.kind) ? (hover.spot?.image ?? hover.spot?.world) : undefined;
    this.marks.pointer = aimed && this.projector.toMap(aimed.space, aimed.point);
    // The cursor is set only when it changes, so that the page's own is otherwise left alone.
    if (cursor !== this.cursor) this.map.getCanvas().style.cursor = this.cursor = cursor;
    if (matters) this.redraw();
    else this.marks.place();
  }

  magnify(picked?: Picked): void {
    const at = picked && this.projector.toMap(picked.space, picked.point);
    this.magnifier.show(at && this.screen.project(at));
  }

  /** Gives up the drag under way. Returns whether there was one. */
  abandonDrag(): boolean {
    return this.gestures.abandon();
  }

  remove(): void {
    this.life.abort();
    this.pictures.hide();
    this.layers.remove();
    this.marks.remove();
    if (this.restoreZoom) this.map.doubleClickZoom.enable();
    if (this.cursor) this.map.getCanvas().style.cursor = '';
  }

  private pixelAt(point: Point): Point | undefined {
    return this.state?.projector.fromMap('image', this.screen.unproject(point));
  }

  /** Rebuilds the scene after a change in the pane itself, which the editor's revision does not count. */
  private redraw(): void {
    if (this.state) this.state = { ...this.state, revision: -1 };
    this.showScene();
  }

  private refresh(): NonNullable<Pane['state']> {
    const { editor, kind, state } = this;
    if (state?.revision === editor.changes.revision) return state;
    const sheet = editor.tool.display.proposedSheet ?? editor.sheet;
    const survey = surveyOf(sheet);
    const placed =
      kind === 'world'
        ? placeInWorld(sheet)
        : sheet.image
          ? (editor.settings.straightened && placeStraightened(sheet)) || placeByItself(sheet.image)
          : undefined;
    const placement = this.frozen && state ? state.projector.placement : placed;
    const focus = kind === 'world' ? this.screen.focus : undefined;
    const isCurrent =
      state?.projector.survey === survey &&
      state.projector.placement === placement &&
      (!focus || state.projector.suits(focus));
    const projector = isCurrent ? state.projector : new Projector(kind, survey, placement, focus);
    // The line that a preview point sat on may have changed.
    if (state && state.revision >= 0) this.hover = { spot: editor.dragging ? undefined : this.hover.spot };
    const scene = buildScene(editor, projector, this.hover, this.primary ? this.startDrag : undefined);
    return (this.state = { projector, scene, revision: editor.changes.revision });
  }

  private readonly startDrag: StartDrag = (event, target) => {
    const insertion = 'picked' in target ? target : undefined;
    const ref = 'picked' in target ? target.ref : target;
    const at = insertion?.at ?? mapPositionOf(this, ref);
    if (!at || !this.editor.mayEdit(ref)) return;
    const pointer = this.gestures.read(event);
    const tap = (): void =>
      insertion
        ? this.interaction.insert(insertion)
        : this.interaction.tap({ ...pointer, point: this.screen.project(at) });
    this.gestures.adopt(event, pointDrag(this, ref, at, pointer, insertion?.picked), tap);
  };

  /** Reading a view's pixels costs time, so it waits until a point may be placed or dragged. */
  private prepareSnapping(): void {
    const { editor, screen, kind } = this;
    const { drawing, settings, selection, dragging, tool } = editor;
    const mayPlace = settings.snap && !settings.readonly && (this.interaction.drawing || !!selection);
    if (!mayPlace || dragging || this.map.isMoving()) return;
    if (drawing && this.primary)
      prepareView(screen, drawing, (position) => this.projector.fromMap('image', position));
    if (kind === 'world' && (tool.editedList === 'pins' || selection?.list === 'pins'))
      this.prepared = this.ground.prepare(editor.notices);
  }

  private showScene(): void {
    const { staticStrokes, dynamicStrokes, marks } = this.scene;
    this.layers.setStrokes('static', staticStrokes);
    this.layers.setStrokes('dynamic', dynamicStrokes);
    this.marks.show(marks);
  }
}
