import type { Camera, Distance, Pin, Pixel, Rectangle } from '../calibration/types.js';
import { CodedError } from '../coded-error.js';
import type { BackEnd, BackEndSaves } from '../editor/back-end.js';
import * as commands from '../editor/commands.js';
import { exportFiles, type ExportOptions } from '../editor/exporting.js';
import { groupTotalsOf, type GroupTotal } from '../editor/group-totals.js';
import type { OpenOptions } from '../editor/opening.js';
import { answerPrompt, promptOf, type Prompt } from '../editor/prompt.js';
import { report, type MeasurementInfo } from '../editor/reports.js';
import type { Replacement } from '../editor/revision/replace-picture.js';
import type { ReplaceOptions } from '../editor/revision/replacing.js';
import { selectedIdsOf, selectIds } from '../editor/selection.js';
import { describePageTool, type PageTool } from '../editor/tools/from-page.js';
import type { ExportFormat } from '../formats/write/write.js';
import { loadModule } from '../load-module.js';
import { onDemand } from '../on-demand.js';
import type { Progress } from '../pacer.js';
import { MeasureHost } from './host.js';

/** What a page can do in code. Each method hands its work to `editor/`; the comments make the API reference. */
export abstract class ApiHost extends MeasureHost {
  readonly #saves = onDemand(async (): Promise<BackEndSaves> => {
    const { BackEndSaves } = await loadModule(() => import('../editor/back-end.js'));
    return new BackEndSaves(this.editor);
  });

  /**
   * The sums of each group over all sheets, in the order of first use. Those without a group come last.
   * @example
   * ```js
   * const oak = element.totals.find(({ group }) => group === 'Oak');
   * console.log(oak?.area?.value, oak?.area?.margin);
   * ```
   */
  get totals(): GroupTotal[] {
    return groupTotalsOf(this.editor.project);
  }

  /** The ids of the selected measurements, or that of the selected reference. */
  get selectedIds(): string[] {
    return selectedIdsOf(this.editor);
  }

  /** Whether `undo()` would do anything. */
  get canUndo(): boolean {
    return this.editor.canUndo;
  }

  /** Whether `redo()` would do anything. */
  get canRedo(): boolean {
    return this.editor.canRedo;
  }

  /**
   * The next step, for a page that shows it in its own interface.
   * @example
   * ```js
   * const { text, input, actions } = element.prompt;
   * console.log(text, input?.label, actions.length);
   * ```
   */
  get prompt(): Prompt {
    return promptOf(this.editor);
  }

  /**
   * Answers the prompt's `input`, as typing and Enter would. Rejects with a message for the user if the text is not
   * understood, and with the code `not-asked` if nothing is asked.
   * @example
   * ```js
   * if (element.prompt.input?.name === 'length') await element.answer('4.20 m');
   * ```
   */
  answer(text: string): Promise<void> {
    return answerPrompt(this.editor, text);
  }

  /**
   * Opens files that belong together. If one fails, this rejects and nothing changes.
   * @example
   * ```js
   * await element.open(await (await fetch('plan.png')).blob());
   * ```
   */
  async open(files: Blob | Iterable<Blob> | ArrayLike<Blob>, options?: OpenOptions): Promise<void> {
    await this.context.sources.open(files instanceof Blob ? [files] : Array.from(files), options);
    // A picture that a project lacks has its own notice, and the project is open all the same.
    if (this.isConnected) await this.ready.catch(() => undefined);
  }

  /**
   * Replaces the shown sheet's picture with a revision of it, as one step to undo. The references and measurements move
   * to where the drawing now lies, and keep their ids and figures. Those under which it differs get `drawingChanged`.
   *
   * It never guesses. Where the two cannot be lined up for sure, it rejects with the code `no-match` and nothing
   * changes; the user is offered to mark two points, or you can call it again with `points`. It also rejects with
   * `no-picture`, `invalid-points` or `sheet-changed`, or as `open()` does.
   * @example
   * ```js
   * try {
   *   const { changed } = await element.replacePicture(await (await fetch('plan.png')).blob());
   *   element.select(changed);
   * } catch (error) {
   *   // The element has asked the user for two points.
   *   if (error.code !== 'no-match') throw error;
   * }
   * ```
   */
  async replacePicture(file: Blob, options: ReplaceOptions = {}): Promise<Replacement> {
    const { replacePicture } = await loadModule(() => import('../editor/revision/replace-picture.js'));
    const replacement = await replacePicture(this.editor, this.context.sources, file, options);
    if (this.isConnected) await this.ready.catch(() => undefined);
    return replacement;
  }

  /** The project as one JSON file, with its pictures inside. `export('zip')` is smaller. */
  async save(): Promise<Blob> {
    const [file] = await this.export('project');
    return file;
  }

  /**
   * Saves to the page's back end: first each picture that it has not been given yet, then the document with links to
   * them. Call it as often as you like. Saves run one at a time, and of those that wait only the latest is sent.
   * @example
   * ```js
   * await element.saveTo({
   *   putFile: async (file) => URL.createObjectURL(file),
   *   putProject: async (project) => console.log(project.sheets[0].image?.src),
   * });
   * ```
   */
  async saveTo(backEnd: BackEnd): Promise<void> {
    const { project, loads } = this.editor;
    return (await this.#saves.load()).save(backEnd, { project, loads });
  }

  /**
   * The work in a format for other programs: its main file, then any sidecars.
   * @example
   * ```js
   * const [table] = await element.export('csv');
   * console.log(await table.text());
   * ```
   */
  async export(format: ExportFormat, options?: ExportOptions): Promise<File[]> {
    return exportFiles(this.editor, format, options);
  }

  /**
   * Ties a pixel of the shown picture to a position. Returns the pin's id.
   * @example
   * ```js
   * element.addPin({ pixel: [100, 30], lngLat: [8.54, 47.37] });
   * ```
   */
  addPin(pin: Pin): string {
    return commands.addPin(this.editor, pin);
  }

  /**
   * Gives the shown picture a known distance, and so a scale. Returns its id.
   * @example
   * ```js
   * element.addDistance({ from: [100, 30], to: [900, 30], meters: 16 });
   * ```
   */
  addDistance(distance: Distance): string {
    return commands.addDistance(this.editor, distance);
  }

  /** Marks something rectangular on the shown photo, which takes out its perspective. Returns its id. */
  addRectangle(rectangle: Rectangle): string {
    return commands.addRectangle(this.editor, rectangle);
  }

  /**
   * Changes a pin, a distance or a rectangle, on any sheet.
   * @throws ProjectError `unknown-id` or `invalid-project`, and then nothing changes.
   * @example
   * ```js
   * const id = element.addDistance({ from: [100, 30], to: [900, 30], meters: 15 });
   * element.updateReference(id, { meters: 16 });
   * ```
   */
  updateReference(id: string, changes: commands.ReferenceChanges): void {
    commands.updateReference(this.editor, id, changes);
  }

  /**
   * Deletes a pin, a distance or a rectangle, on any sheet.
   * @throws ProjectError `unknown-id`
   */
  removeReference(id: string): void {
    commands.removeReference(this.editor, id);
  }

  /** Gives the shown picture a camera, which makes it a photo. Null takes it away. */
  setCamera(camera: Camera | null): void {
    commands.setCamera(this.editor, camera);
  }

  /** Runs `depthModel` on the shown picture. */
  estimateDepth(): Promise<void> {
    return this.context.sources.run('task.depth', async (progress) =>
      (await loadModule(() => import('../editor/photo-work.js'))).estimateSheetDepth(
        this.editor,
        this.depthModel,
        progress,
      ),
    );
  }

  /**
   * Finds the rooms of the shown sheet that are not measured yet, and adds them as one step.
   * Rejects with the code `no-picture`, `no-scale` or `sheet-changed`, or with the signal's reason.
   */
  async findRooms(options: Progress = {}): Promise<MeasurementInfo[]> {
    const { addAllRooms } = await loadModule(() => import('../editor/rooms/find-rooms.js'));
    if (this.isConnected) await this.ready;
    const added = await addAllRooms(this.editor, options);
    return added.map((shape) => report(this.editor.survey, shape));
  }

  /**
   * Adds a measurement to the shown sheet. Returns its id.
   * @throws ProjectError `invalid-project`, and then nothing changes.
   * @example
   * ```js
   * element.addMeasurement({ type: 'point', space: 'image', points: [[200, 300]], data: { asset: 17 } });
   * ```
   */
  addMeasurement(measurement: commands.MeasurementInit): string {
    return commands.addMeasurement(this.editor, measurement);
  }

  /**
   * Changes a measurement, on any sheet.
   * @throws ProjectError `unknown-id` or `invalid-project`, and then nothing changes.
   * @example
   * ```js
   * for (const { id } of element.measurements) element.updateMeasurement(id, { group: 'Oak' });
   * ```
   */
  updateMeasurement(id: string, changes: commands.MeasurementChanges): void {
    commands.updateMeasurement(this.editor, id, changes);
  }

  /**
   * Deletes a measurement, on any sheet.
   * @throws ProjectError `unknown-id`
   */
  removeMeasurement(id: string): void {
    commands.removeMeasurement(this.editor, id);
  }

  /** Deletes all measurements of the shown sheet, as one step. Its picture and its scale stay. */
  clear(): void {
    commands.clearMeasurements(this.editor);
  }

  /**
   * Changes a sheet's name or the page's data on it.
   * @example
   * ```js
   * element.updateSheet(element.sheetId, { name: 'First floor', data: { level: 1 } });
   * ```
   */
  updateSheet(id: string, changes: commands.OwnFields): void {
    commands.updateSheet(this.editor, id, changes);
  }

  /** Changes the project's name or the page's data on it. Unlike setting `project`, this keeps the history. */
  updateProject(changes: commands.OwnFields): void {
    commands.updateProject(this.editor, changes);
  }

  /**
   * Selects measurements of one sheet or one reference, and brings the last into view. Without ids it selects nothing.
   * @throws ProjectError `unknown-id`
   * @example
   * ```js
   * element.select(element.measurements.map(({ id }) => id));
   * ```
   */
  select(ids?: string | readonly string[] | null): void {
    selectIds(this.editor, [ids ?? []].flat());
    this.context.flush();
    const { selection } = this.editor;
    if (selection) for (const pane of this.panes) pane.reveal(selection);
  }

  /** Ends what is being drawn, as Enter does. With too few points it does nothing. */
  finish(): void {
    const { tool } = this.editor;
    if (tool.busy) tool.finish();
  }

  /** Drops what is being drawn or dragged, as Escape does. The tool stays in hand. */
  cancel(): void {
    const { editor } = this;
    if (this.panes.some((pane) => pane.abandonDrag())) return;
    if (editor.naming) editor.setNaming(false);
    else if (editor.tool.busy) editor.cancelTool();
  }

  /** Takes back the last step, whether the user or the page made it. */
  undo(): void {
    this.editor.undo();
  }

  /** Makes the step again that was undone last. */
  redo(): void {
    this.editor.redo();
  }

  /** Fits the picture and the measurements into the view. */
  fit(): void {
    this.context.flush();
    for (const pane of this.panes) pane.fit();
  }

  /**
   * Adds a tool of the page's own to the toolbar, or replaces the one with its name.
   * @throws Error `invalid-setting` or `invalid-project` for a description that is not valid.
   * @example
   * ```js
   * element.addTool({ name: 'x-oak', label: 'Oak', draws: { type: 'area', group: 'Oak', data: { sku: 4711 } } });
   * ```
   */
  addTool(tool: PageTool): void {
    this.editor.addTool(describePageTool(tool));
  }

  /**
   * Where a pixel of the picture is in the viewport, as a pointer event's `clientX` and `clientY`.
   * @throws Error `not-shown`
   */
  pixelToClient(pixel: Pixel): [x: number, y: number] {
    this.context.flush();
    for (const { projector, screen } of this.panes) {
      const at = projector.toMap('image', pixel);
      if (at) return screen.toClient(screen.project(at));
    }
    throw new CodedError(
      'not-shown',
      `The pixel [${String(pixel)}] is not shown. Wait for \`ready\`, and stay below a photo’s horizon.`,
    );
  }
}
