import { html, LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Geocoder } from '../basemaps/types.js';
import { cached } from '../cached.js';
import type { Calibration } from '../calibration/types.js';
import { Changes } from '../editor/changes.js';
import { setProject } from '../editor/commands.js';
import { Editor } from '../editor/editor.js';
import type { Emit, EventDetails } from '../editor/events.js';
import { report, type MeasurementInfo } from '../editor/reports.js';
import type { DepthModel, Settings } from '../editor/settings.js';
import { Sources } from '../editor/sources.js';
import { StateEvents } from '../editor/state-events.js';
import { loadModule } from '../load-module.js';
import type { Strings } from '../messages/translate.js';
import type { PlainToolName, ToolName } from '../editor/tools/index.js';
import type { ToolDescriptor } from '../editor/tools/tool.js';
import type { MapView } from '../editor/interfaces.js';
import type { Pane } from '../map/pane.js';
import { isComplete } from '../measure/shape.js';
import { withSheet } from '../project/edits.js';
import { publicCopyOf } from '../project/public-copy.js';
import { placeInWorld } from '../project/placement.js';
import type { Project } from '../project/types.js';
import type { Units } from '../units/units.js';
import type { Context } from './context.js';
import { Folds } from './folds.js';
import { LazyPart } from './lazy-part.js';
import { OverlapChecks } from './overlap-checks.js';
import { LeaveWarning } from './leave-warning.js';
import { PageLanguage } from './page-language.js';
import { preparePanel } from './panel/panel.js';
import { showToolForm } from './panel/tool-form.js';
import { refuse, setting } from './setting.js';
import { onShortcut } from './shortcuts.js';

export type MeasureEventMap = { [Type in keyof EventDetails]: CustomEvent<EventDetails[Type]> };

declare global {
  // The events bubble, so any ancestor can hear them.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends MeasureEventMap {}
}

/** What the element and the control have in common: their properties, the editor, and when it renders. */
export abstract class MeasureHost extends LitElement {
  /** The URL of a picture or a PDF to open. */
  @property() src?: string;

  /** The URL of a project to open, as JSON or ZIP. Its pictures' URLs are relative to it. */
  @property({ attribute: 'project-url' }) projectUrl?: string;

  /** Saves the project in the browser under this name at every edit, and brings it back. */
  @property({ attribute: 'storage-key' }) storageKey?: string;

  /** The address of a server with Photon's API, to search in place of the public one. */
  @property({ attribute: 'geocoder-url' }) geocoderUrl?: string;

  /** The page's own search. With null, the box takes only coordinates. */
  @property({ attribute: false }) geocoder?: Geocoder | null;

  /** `'auto'`, the default, follows the user's preference. */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'auto';

  /**
   * `'metric'`, `'imperial'`, `'ft-in'` or one unit. Unless the page or the user chooses, they follow the first scale.
   * A project that loads with the user's own choice keeps that.
   * @attribute
   */
  @setting() declare units: Units;

  /**
   * A language tag for printing and reading numbers, where they should not follow the nearest `lang`.
   * @attribute
   */
  @setting() declare locale?: string;

  /**
   * `'always'` shows the margin of every figure. With `'auto'`, the selected shape shows its margin, and so does any
   * figure whose margin is above 2 %.
   * @attribute
   */
  @setting() declare margins: 'auto' | 'always';

  /**
   * The tools on offer, by their names with spaces between them, such as `'scale area'`. It limits the toolbar, the keys
   * and the prompts. Select is always there, and code can still set any `tool`.
   * @attribute
   */
  @setting() declare tools?: string;

  /**
   * The parts to leave out, with spaces between them: `panel`, `open`, `save` and `map`. Without `open`, dropped and
   * pasted files are ignored too. Without `map` there is no map, no search and no tool that needs them.
   * @attribute
   */
  @setting() declare hide?: string;

  /**
   * The user can measure, but cannot change the scale, the position, the picture or the list of sheets. Code still can.
   * @attribute lock-calibration
   */
  @setting({ type: Boolean, attribute: 'lock-calibration' }) declare lockCalibration: boolean;

  /**
   * Of the picture on the map, from 0 to 1.
   * @attribute
   */
  @setting({ type: Number }) declare opacity: number;

  /**
   * Holds new and dragged points inside the picture.
   * @attribute keep-inside
   */
  @setting({ type: Boolean, attribute: 'keep-inside' }) declare keepInside: boolean;

  /** Draws new and dragged points to the corners and edges of the drawing and of other shapes. Default: true. */
  @setting({ attribute: false }) declare snap: boolean;

  /**
   * Has the browser ask before the page is left while the user's work is neither stored nor saved. `save()`, `saveTo()`
   * and setting `project` count as saving. Default: true.
   */
  @setting({ attribute: false }) declare warnOnLeave: boolean;

  /** Replacements for texts of the interface. */
  @setting({ attribute: false }) declare strings?: Strings;

  /** The text of a label. `null` hides it and `undefined` leaves it. */
  @setting({ attribute: false }) declare formatLabel?: Settings['formatLabel'];

  /** An element to show in place of a measurement's point. */
  @setting({ attribute: false }) declare renderPoint?: Settings['renderPoint'];

  /** An element to show in place of the point that a click would add to a line. */
  @setting({ attribute: false }) declare renderPreview?: Settings['renderPreview'];

  /** A depth model in ONNX, with which the user can estimate a photo's depth. */
  @setting({ attribute: false }) declare depthModel?: DepthModel;

  /** @internal */
  protected readonly editor: Editor;
  /** @internal */
  protected readonly context: Context;
  readonly #leaveWarning = new LeaveWarning();
  readonly #stateEvents: StateEvents;
  #isReadonly = false;
  #isDisabled = false;
  #isRendering = false;
  #onFiles?: (files: File[]) => unknown;

  /** @internal */
  constructor(showsPictureAlone: boolean) {
    super();
    const changes = new Changes(() => this.requestUpdate());
    const editor = (this.editor = new Editor(changes, this.#emit, showsPictureAlone));
    const panes = (): readonly Pane[] => this.panes;
    const root = (): ParentNode => this.renderRoot;
    this.#stateEvents = new StateEvents(editor);
    this.context = {
      editor,
      sources: new Sources(changes, editor),
      profiles: new LazyPart(changes, editor.notices, () =>
        loadModule(() => import('./construct/profile.js')),
      ),
      fileQuestions: new LazyPart(changes, editor.notices, () =>
        loadModule(() => import('./parts/file-question.js')),
      ),
      variantsOf: cached((tool: ToolDescriptor) => new LazyPart(changes, editor.notices, tool.loadVariants!)),
      overlaps: new OverlapChecks(changes, editor.notices),
      panelContents: new LazyPart(changes, editor.notices, () =>
        loadModule(() => import('./panel/contents.js')),
      ),
      folds: new Folds(changes),
      get panes(): readonly Pane[] {
        return panes();
      },
      get root(): ParentNode {
        return root();
      },
      flush: (): void => {
        // A render may bring other panes, and with them more to do.
        while (this.isConnected && this.isUpdatePending && !this.#isRendering) this.#syncAndRender();
      },
      panelOpen: false,
      togglePanel: (): void => {
        this.context.panelOpen = !this.context.panelOpen;
        this.requestUpdate();
      },
      pickFiles: ({ accept, multiple = false, usesCamera }, then): void => {
        this.#onFiles = then;
        const input = this.renderRoot.querySelector<HTMLInputElement>('#files')!;
        if (usesCamera) input.setAttribute('capture', 'environment');
        else input.removeAttribute('capture');
        Object.assign(input, { accept, multiple }).click();
      },
    };
    editor.configure({ touch: globalThis.matchMedia?.('(pointer: coarse)').matches });
    this.addController(new PageLanguage(this, editor, this.context.sources));
    editor.showToolForm = (): void => showToolForm(this.context);
    editor.showBox = (box): void => this.panes[0]?.showBox(box);
    editor.mapView = async (): Promise<MapView | undefined> => {
      const { viewOf } = await loadModule(() => import('../map/map-view.js'));
      await this.updateComplete;
      await this.arrange();
      const world = this.panes.find(({ kind }) => kind === 'world');
      return world && viewOf(world);
    };
    this.addEventListener('keydown', (event) => onShortcut(this.context, event));
    // The tool may need a part that failed to load.
    this.addEventListener('tool-change', () => editor.notices.retryLoading());
  }

  /** The user can look but not edit. Code still can. */
  @property({ type: Boolean })
  set readonly(isOn: boolean) {
    this.#isReadonly = !!isOn;
    this.#lockIfNeeded();
  }

  get readonly(): boolean {
    return this.#isReadonly;
  }

  /**
   * What a click does. `'scale'`, `'length'` and `'area'` read back as `'distance'`, `'ruler'` and `'planimeter'`.
   * During any construction it reads `'construct'`.
   */
  @property()
  set tool(name: ToolName | PlainToolName) {
    const { editor } = this;
    const named = editor.toolNamed(name);
    if (named) editor.setTool(named);
    else if (!name) editor.putToolDown();
    else refuse(editor, 'tool', name, editor.tools.map((tool) => tool.plainName ?? tool.name).join(', '));
  }

  get tool(): ToolName {
    // eslint-disable-next-line no-restricted-syntax -- The page is told the name.
    return this.editor.toolName;
  }

  /**
   * The whole document, as plain JSON. Setting it starts a new history.
   * @throws ProjectError for one that is not valid, and then nothing changes.
   */
  @property({ attribute: false, noAccessor: true })
  set project(document: Project) {
    if (document === undefined) return;
    // A framework may hand back what it last heard in the middle of a drag, of which it has not been told yet.
    const { editor, context } = this;
    if (editor.dragging && document === publicCopyOf(this.#stateEvents.project)) return;
    const { loads } = editor;
    setProject(editor, document);
    if (editor.loads !== loads) context.sources.given = editor.project.sheets;
    context.sources.forgetFailure();
  }

  get project(): Project {
    return publicCopyOf(this.editor.project);
  }

  /** The id of the sheet that is shown. */
  get sheetId(): string {
    return this.editor.sheet.id;
  }

  set sheetId(id: string) {
    const ids = this.editor.project.sheets.map((sheet) => sheet.id);
    if (ids.includes(id)) this.editor.showSheet(id);
    else refuse(this.editor, 'sheetId', id, ids.join(', '));
  }

  /** Of the shown sheet; null until its references give a scale. */
  get calibration(): Calibration | null {
    return this.editor.survey.calibration ?? null;
  }

  /** Of the shown sheet, with their figures. One that is being drawn is among them once it has enough points. */
  get measurements(): MeasurementInfo[] {
    const { sheet, survey } = this.editor;
    return sheet.measurements.filter(isComplete).map((shape) => report(survey, shape));
  }

  /** Resolves when the current picture is drawn and read, and rejects if it cannot be. */
  get ready(): Promise<void> {
    return this.#settle();
  }

  /**
   * The panes on screen, the picture's first.
   * @internal
   */
  protected abstract get panes(): readonly Pane[];

  /**
   * Makes the panes follow the editor's layout. Resolves once they exist.
   * @internal
   */
  protected abstract arrange(): Promise<unknown>;

  /** @internal */
  protected get filePicker(): TemplateResult {
    const onChange = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      const [files, then] = [[...input.files!], this.#onFiles];
      input.value = '';
      this.#onFiles = undefined;
      if (files.length) void (then ? then(files) : this.context.sources.offer(files));
    };
    return html`<input id="files" type="file" multiple hidden @change=${onChange} />`;
  }

  /** @internal */
  protected override scheduleUpdate(): void {
    this.#syncAndRender();
  }

  /** @internal */
  protected override updated(): void {
    // `ready` reports a failure, and a notice has told the user.
    this.arrange().catch(() => undefined);
    for (const pane of this.panes) pane.update();
  }

  /**
   * Lets go of all that runs in the background. The project stays, and is saved first.
   * @internal
   */
  protected suspend(): void {
    this.editor.suspend();
    this.context.overlaps.stop();
    this.#leaveWarning.set(false);
    void this.context.sources.autosave?.close();
  }

  /** @internal */
  protected setDisabled(isOn: boolean): void {
    this.#isDisabled = isOn;
    this.#lockIfNeeded();
    this.requestUpdate();
  }

  #lockIfNeeded(): void {
    const readonly = this.#isReadonly || this.#isDisabled;
    if (readonly !== this.editor.settings.readonly) this.editor.configure({ readonly });
  }

  /** A render changes no state. What the state calls for starts before it, and the page hears of it afterwards. */
  #syncAndRender(): void {
    if (!this.isUpdatePending) return;
    this.#isRendering = true;
    try {
      this.#syncServices();
      this.performUpdate();
    } finally {
      this.#isRendering = false;
    }
    this.editor.tellFigures();
    this.#stateEvents.tellChanges();
  }

  #syncServices(): void {
    const { src, projectUrl, storageKey, editor, isConnected } = this;
    const { sources, profiles, overlaps } = this.context;
    sources.declare({
      src: src || undefined,
      projectUrl: projectUrl || undefined,
      storageKey: storageKey || undefined,
    });
    sources.loadConverters();
    if (editor.selectedShape?.profile) profiles.request();
    preparePanel(this.context);
    this.#layPictureInView();
    editor.unfinished.sync();
    if (isConnected) {
      editor.pictures.sync();
      overlaps.sync(editor);
      sources.autosave?.sync();
    } else {
      // What was still opening when it left the page must keep no worker or database.
      editor.pictures.close();
      void sources.autosave?.close();
    }
    const state = sources.autosave?.state;
    const isUnsaved =
      editor.hasUnsavedWork || state === 'saving' || (editor.unfinished.exists && state !== 'saved');
    this.#leaveWarning.set(isConnected && this.warnOnLeave && isUnsaved);
  }

  /** A picture that has to lie on the map, and has no place there yet, gets one in the middle of the view. */
  #layPictureInView(): void {
    const { editor } = this;
    const { project, sheet, survey } = editor;
    const world = this.panes.find(({ kind }) => kind === 'world');
    const knowsWhere =
      world?.camera.showsSite || editor.recent.foundPlace || editor.tool.display.laysPictureAnywhere;
    const mustLieOnMap =
      (editor.toolDescriptor.needs === 'picture-on-map' && knowsWhere) || !editor.showsPictureAlone;
    if (world && mustLieOnMap && sheet.image && !survey.pending && !placeInWorld(sheet))
      editor.amend(withSheet(project, { ...sheet, rough: world.roughPlaceInView() }));
  }

  readonly #emit: Emit = (type, detail) =>
    this.dispatchEvent(
      new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable: type === 'files-offer' }),
    );

  async #settle(): Promise<void> {
    const { editor, context } = this;
    let picture: Promise<void> | undefined;
    let reading: Promise<void> | undefined;
    do {
      await this.updateComplete;
      await context.sources.settled();
      await this.updateComplete;
      await Promise.all([this.arrange(), context.panelContents.settled, context.fileQuestions.settled]);
      while (!(await this.updateComplete));
      await (picture = editor.pictures.loaded);
      while (!(await this.updateComplete));
      await Promise.all(this.panes.map((pane) => pane.drawn()));
      await (reading = editor.pictures.read);
      while (!(await this.updateComplete));
      await Promise.all([editor.pictures.drawing?.settled, ...this.panes.map((pane) => pane.drawn())]);
    } while (context.sources.busy || reading !== editor.pictures.read || picture !== editor.pictures.loaded);
  }
}
