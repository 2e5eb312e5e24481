import { cached } from '../cached.js';
import { CodedError } from '../coded-error.js';
import { checkEdit } from '../project/check-edit.js';
import { withTypedSizes } from '../project/typed-size.js';
import { changed, emptyProject, findItem, hasWork, withItem, withSheet } from '../project/edits.js';
import { History } from '../project/history.js';
import { isSameData } from '../project/plain-data.js';
import { ringsOf, type ItemRef } from '../project/points.js';
import { finishedOf } from '../project/record.js';
import { surveyOf, type Survey } from '../project/survey.js';
import type { Measurement, Project, Sheet } from '../project/types.js';
import { unitsOfFirstScale, unitsOfRegion } from '../project/units.js';
import type { Units } from '../units/units.js';
import { observed, type Changes } from './changes.js';
import type { ShownDrawing } from './drawing/shown-drawing.js';
import type { Emit } from './events.js';
import { I18n } from '../i18n/i18n.js';
import type { Checkpoint, ProjectLoading, SaveTracking, Selection } from './interfaces.js';
import { LivePosition } from './live-position.js';
import { MeasureEvents } from './measure-events.js';
import { Notices } from './notices.js';
import { allows, breaksLock, hides, isNamed } from './offer.js';
import { Pictures } from './pictures.js';
import { RecentInput } from './recent-input.js';
import { SessionState } from './session-state.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';
import type { ToolAction } from './tools/controls.js';
import { TOOLS, type ToolName } from './tools/index.js';
import type { Tool, ToolDescriptor, ToolHost, ToolPlace } from './tools/tool.js';
import { UnfinishedWork } from './unfinished-work.js';

interface ActiveTool {
  descriptor: ToolDescriptor;
  instance: Tool;
}

interface Step {
  id: Checkpoint;
  project: Project;
  /** Later steps inherit these two. */
  toolState?: { owner: Tool; value: unknown };
  newGroup?: string;
  /** The tool whose drawing this step threw away. It still holds its points, so undo only has to put it back. */
  cancelled?: { tool: ActiveTool; sheetId: string };
}

const [DEFAULT_TOOL] = TOOLS;

const NONE: ReadonlySet<string> = new Set();

const stepTo = (project: Project): Step => ({ id: Symbol(), project });

const finishedCount = ({ sheets }: Project): number => sheets.flatMap(finishedOf).length;

const translatorsFor = cached((_: Settings): Partial<Record<Units, I18n>> => ({}));

/** The state of one element or control: the project, its history, and what the user is doing to it. */
export class Editor implements ToolHost, ProjectLoading, SaveTracking {
  readonly notices: Notices = new Notices(this.changes, this);
  readonly pictures: Pictures = new Pictures(this.changes, this);
  readonly live: LivePosition = new LivePosition(this.changes, this);
  readonly session = new SessionState(this.changes);
  readonly recent = new RecentInput(this.changes, this.session);
  readonly unfinished: UnfinishedWork = new UnfinishedWork(this);
  @observed settings = DEFAULT_SETTINGS;
  /** All tools, whether or not they are on offer. */
  @observed tools: readonly ToolDescriptor[] = TOOLS;
  @observed selection?: Selection;
  /** The latest result, for screen readers. */
  @observed announcement = '';
  /** Counts the times that the project was replaced rather than edited. */
  @observed loads = 0;
  /** Counts the times that files were opened into it. */
  @observed openings = 0;
  /** The id of the measurement whose name is being typed in the prompt. */
  @observed private namingId?: string;
  /** The ids of the measurements that are selected besides `selection`. */
  @observed private alsoSelected: ReadonlySet<string> = NONE;
  @observed private isDragging = false;
  private readonly measureEvents = new MeasureEvents(this);
  @observed private history = new History(stepTo(emptyProject()));
  @observed private sheetId = '';
  @observed private active: ActiveTool = this.makeTool(DEFAULT_TOOL);
  @observed private saved?: Project = this.project;
  /** Units that override the project's own: the page set them later, or a user who may not edit chose them. */
  @observed private laterUnits?: Units;
  /** Why no map can draw, once that is known. */
  mapFailure?: Error;
  /** The interface puts its own functions here. */
  showToolForm = (): void => {};
  showBox: ToolHost['showBox'] = () => {};
  mapView: ToolHost['mapView'] = async () => undefined;

  constructor(
    readonly changes: Changes,
    readonly emit: Emit,
    readonly showsPictureAlone: boolean,
  ) {}

  get project(): Project {
    return this.history.present.project;
  }

  get sheet(): Sheet {
    return this.project.sheets.find(({ id }) => id === this.sheetId) ?? this.project.sheets[0];
  }

  get survey(): Survey {
    return surveyOf(this.sheet);
  }

  get checkpoint(): Checkpoint {
    return this.history.present.id;
  }

  /** A drag is under way, so the project is between two states that are worth keeping. */
  get dragging(): boolean {
    return this.isDragging;
  }

  set dragging(isOn: boolean) {
    this.isDragging = isOn;
    this.measureEvents.tellChanges(this.project);
  }

  get newGroup(): string | undefined {
    return this.history.present.newGroup;
  }

  get toolState(): unknown {
    const { toolState } = this.history.present;
    return toolState?.owner === this.tool ? toolState.value : undefined;
  }

  get tool(): Tool {
    return this.active.instance;
  }

  get toolDescriptor(): ToolDescriptor {
    return this.active.descriptor;
  }

  get toolName(): ToolName {
    return this.toolDescriptor.name as ToolName;
  }

  /** Whether a tool other than the default one is in hand. */
  get hasToolInHand(): boolean {
    return this.toolDescriptor !== DEFAULT_TOOL;
  }

  /** Whether this tool, or a variant of it, is in hand. */
  isInHand({ name }: ToolDescriptor): boolean {
    return name === this.toolName;
  }

  /** Whether the user may pick a tool up. Code may set any. */
  offers(tool: ToolDescriptor): boolean {
    return tool === DEFAULT_TOOL || allows(this.settings, tool);
  }

  /** By its released or its plain name. */
  toolNamed(name: string): ToolDescriptor | undefined {
    return this.tools.find((tool) => isNamed(tool, name));
  }

  /** The buttons of the tool in hand that the user gets. */
  get toolActions(): ToolAction[] {
    return this.tool.actions.filter(({ isWithheld }) => !isWithheld);
  }

  toolsIn(place: ToolPlace): ToolDescriptor[] {
    return this.tools.filter(
      (tool) => tool.offeredIn.includes(place) && this.offers(tool) && (tool.suits?.(this.sheet) ?? true),
    );
  }

  /** Whether the user may change the references, the camera and the picture. */
  get mayCalibrate(): boolean {
    return !this.settings.readonly && !this.settings.lockCalibration;
  }

  /** Whether the user may open files. A file may bring another picture or calibration. */
  get mayOpen(): boolean {
    return this.mayCalibrate && !hides(this.settings, 'open');
  }

  get selectedShape(): Measurement | undefined {
    return this.selection?.list === 'measurements' ? this.shape(this.selection.id) : undefined;
  }

  get selectedShapes(): Measurement[] {
    const { selectedShape, alsoSelected } = this;
    if (!selectedShape || !alsoSelected.size) return selectedShape ? [selectedShape] : [];
    return this.sheet.measurements.filter((shape) => shape === selectedShape || alsoSelected.has(shape.id));
  }

  /** The finished shape that can be given a name now. */
  get nameable(): Measurement | undefined {
    const [shape, other] = this.selectedShapes;
    return shape && !other && !this.tool.busy && this.mayEdit(this.selection!) ? shape : undefined;
  }

  get naming(): Measurement | undefined {
    return this.namingId && this.namingId === this.nameable?.id ? this.nameable : undefined;
  }

  setNaming(isOn: boolean): void {
    this.namingId = isOn ? this.nameable?.id : undefined;
  }

  get drawing(): ShownDrawing | undefined {
    return this.pictures.drawing;
  }

  get units(): Units {
    const { project, settings } = this;
    return (
      this.laterUnits ??
      project.units ??
      settings.units ??
      unitsOfFirstScale(project) ??
      unitsOfRegion(settings.lang)
    );
  }

  /** The same object until a setting or the units change. */
  get i18n(): I18n {
    const { settings, units } = this;
    return (translatorsFor(settings)[units] ??= new I18n({ ...settings, units }));
  }

  get canUndo(): boolean {
    return (this.history.canUndo && this.mayGoTo(this.history.undone().present)) || this.tool.hasOwnPoints;
  }

  get canRedo(): boolean {
    return this.history.canRedo && this.mayGoTo(this.history.redone().present);
  }

  get hasUnsavedWork(): boolean {
    return this.project.sheets.some(hasWork) && !isSameData(this.saved, this.project);
  }

  shape(id?: string): Measurement | undefined {
    return findItem(this.sheet, 'measurements', id);
  }

  mayEdit({ list, id }: ItemRef): boolean {
    if (list !== 'measurements') return this.mayCalibrate;
    return !this.settings.readonly && this.shape(id)?.editable !== false;
  }

  configure(changes: Partial<Settings>): void {
    const wasOffered = this.offers(this.toolDescriptor);
    this.settings = { ...this.settings, ...changes };
    if ('units' in changes) this.laterUnits = this.project.units && changes.units;
    if (changes.readonly || (wasOffered && !this.offers(this.toolDescriptor))) this.putToolDown();
  }

  /** The user's choice. It is kept with the project, and undo leaves it alone. */
  chooseUnits(units: Units): void {
    this.laterUnits = this.settings.readonly ? units : undefined;
    if (!this.settings.readonly) this.amend({ ...this.project, units });
  }

  /** What was being drawn is kept if it is complete. A variant starts afresh each time that it is chosen. */
  setTool(choice: ToolDescriptor | ToolName): void {
    const tool = typeof choice === 'string' ? this.toolNamed(choice)! : choice;
    const isBarred = tool.calibrates ? !this.mayCalibrate : this.settings.readonly;
    const allowed = isBarred ? DEFAULT_TOOL : tool;
    if (this.isInHand(allowed) && this.tools.includes(allowed)) return;
    this.endDraft();
    this.activate(this.makeTool(allowed));
  }

  renewIfInHand(tool: Tool): Tool | undefined {
    if (tool !== this.tool) return undefined;
    this.renewTool();
    return this.tool;
  }

  putToolDown(): void {
    this.setTool(DEFAULT_TOOL);
  }

  cancelTool(): void {
    const { active, tool, project } = this;
    this.notices.clear('tool');
    if (tool.draft) {
      const sheet = tool.withoutDraft();
      const step = this.nextStep(sheet === this.sheet ? project : withSheet(project, sheet));
      this.renewTool();
      this.setHistory(this.history.pushed({ ...step, cancelled: { tool: active, sheetId: sheet.id } }));
    } else tool.cancel();
    tool.abort();
  }

  endDraft(): void {
    const { tool } = this;
    tool.leave();
    tool.abort();
  }

  select(selection?: Selection): void {
    this.selection = selection;
    this.alsoSelected = NONE;
    this.namingId = undefined;
  }

  selectShapes(ids: readonly string[]): void {
    this.select(ids.length ? { list: 'measurements', id: ids.at(-1)! } : undefined);
    if (ids.length > 1) this.alsoSelected = new Set(ids);
  }

  showSheet(id: string): void {
    if (id === this.sheet.id) return;
    this.endDraft();
    this.renewTool();
    this.notices.clear('tool');
    this.sheetId = id;
    this.select();
  }

  showOpened(id: string): void {
    this.showSheet(id);
    this.openings++;
  }

  load(project: Project, sheetId = this.sheet.id): void {
    this.endDraft();
    this.renewTool();
    const before = this.project;
    this.history = new History(stepTo(project));
    this.notices.clear('tool');
    this.saved = project;
    this.laterUnits = undefined;
    this.sheetId = sheetId;
    this.loads++;
    this.select();
    this.measureEvents.tellChanges(before, 'load');
  }

  /** Tells the page of figures that have changed without an edit. */
  tellFigures(): void {
    this.measureEvents.tellChanges(this.project);
  }

  /** A tool takes the place of one with its name. */
  addTool(tool: ToolDescriptor): void {
    const index = this.tools.findIndex(({ name }) => name === tool.name);
    this.tools = index < 0 ? [...this.tools, tool] : this.tools.with(index, tool);
    if (this.isInHand(tool) && !this.tool.busy) this.active = this.makeTool(tool);
  }

  forgetHistory(): void {
    this.history = new History(this.nextStep(this.project));
  }

  markSaved(project?: Project): void {
    this.saved = project;
  }

  edit(sheet: Sheet, gesture?: unknown): boolean {
    return this.editProject(withSheet(this.project, sheet), gesture);
  }

  editProject(project: Project, gesture?: unknown): boolean {
    return this.push(this.nextStep(project), gesture);
  }

  editWithState(sheet: Sheet, value: unknown): boolean {
    return this.push({
      ...this.nextStep(withSheet(this.project, sheet)),
      toolState: { owner: this.tool, value },
    });
  }

  putShapes(
    shapes: readonly Measurement[],
    options: { state?: unknown; putsToolDown?: boolean } = {},
  ): boolean {
    const sheet = shapes.reduce((soFar, shape) => withItem(soFar, 'measurements', shape), this.sheet);
    if (!this.editWithState(sheet, options.state)) return false;
    if (options.putsToolDown) this.putToolDown();
    if (this.shape(shapes[0]?.id)) this.select({ list: 'measurements', id: shapes[0].id });
    this.measureEvents.tellFinished(shapes);
    return true;
  }

  /** An edit that stands for a whole drag, as an arrow key's does. */
  editAsDrag(sheet: Sheet, gesture?: unknown): boolean {
    const { dragging } = this;
    this.dragging = true;
    const isTaken = this.edit(sheet, gesture);
    this.dragging = dragging;
    return isTaken;
  }

  clearToolState(): void {
    this.setHistory(this.history.amended({ ...this.history.present, toolState: undefined }));
  }

  setNewGroup(newGroup: string): void {
    this.history = this.history.amended({ ...this.history.present, newGroup });
  }

  apply(project: Project): void {
    checkEdit(this.project, project);
    if (!this.hasUnsavedWork) this.saved = project;
    this.setHistory(this.history.pushed(this.nextStep(project)));
  }

  /** Changes the project without a step to undo, for what only affects how the work is shown. */
  amend(project: Project): void {
    if (!this.hasUnsavedWork) this.saved = project;
    this.setHistory(this.history.amended({ ...this.history.present, project }));
  }

  mergeSince(checkpoint: Checkpoint): void {
    const { history } = this;
    const isStart = ({ id }: Step): boolean => id === checkpoint;
    const reverted = history.mergedSince(isStart, true);
    const cameToNothing = isSameData(reverted.present.project, this.project);
    this.history = cameToNothing ? reverted : history.mergedSince(isStart, false);
  }

  undo(): void {
    if (this.tool.hasOwnPoints) {
      this.tool.back();
      return this.tool.abort();
    }
    if (this.dragging || !this.mayGoTo(this.history.undone().present)) return;
    const { cancelled } = this.history.present;
    if (cancelled) this.endDraft();
    this.travel(this.history.undone());
    if (!cancelled || this.settings.readonly) return;
    this.showSheet(cancelled.sheetId);
    this.activate(cancelled.tool);
    const id = this.tool.draft?.shape.id;
    if (id) this.select({ list: 'measurements', id });
    this.measureEvents.tellChanges(this.project);
  }

  redo(): void {
    const history = this.history.redone();
    if (this.dragging || !this.mayGoTo(history.present)) return;
    if (history.present.cancelled?.tool.instance === this.tool) this.renewTool();
    this.travel(history);
  }

  announce(text: string): void {
    this.announcement = text;
  }

  /** Stops using the device's position, and frees decoded pictures. The project stays. */
  suspend(): void {
    this.tool.abort();
    this.live.stop();
    this.pictures.close();
  }

  private activate(tool: ActiveTool): void {
    this.active = tool;
    this.notices.clear('tool');
    this.emit('tool-change', { tool: this.toolName });
  }

  private renewTool(): void {
    this.active = this.makeTool(this.toolDescriptor);
  }

  private makeTool(descriptor: ToolDescriptor): ActiveTool {
    return { descriptor, instance: descriptor.create(this) };
  }

  /** Undo and redo show the sheet that they changed. */
  private travel(history: History<Step>): void {
    this.tool.abort();
    const { sheets, units } = this.project;
    const { present } = history;
    const hasOtherUnits = present.project.units !== units;
    this.setHistory(
      hasOtherUnits ? history.amended({ ...present, project: changed(present.project, { units }) }) : history,
    );
    this.showSheet((this.project.sheets.find((sheet) => !sheets.includes(sheet)) ?? this.sheet).id);
  }

  private mayGoTo({ project }: Step): boolean {
    return !breaksLock(this.settings, this.project, project);
  }

  private nextStep(project: Project): Step {
    const { toolState, newGroup } = this.history.present;
    // The group is for the next shape. Later ones follow the last of their own kind, so doors stay out of "Carpet".
    const isSpent = newGroup !== undefined && finishedCount(project) > finishedCount(this.project);
    return {
      ...stepTo(withTypedSizes(project, this.project)),
      toolState,
      newGroup: isSpent ? undefined : newGroup,
    };
  }

  private push(step: Step, gesture?: unknown): boolean {
    try {
      if (!this.mayGoTo(step)) throw new CodedError('calibration-locked', this.i18n.t('tool.locked'));
      checkEdit(this.project, step.project);
    } catch (error) {
      this.notices.fail('tool', error);
      return false;
    }
    this.setHistory(this.history.pushed(step, gesture), true);
    return true;
  }

  private setHistory(history: History<Step>, isByUser = false): void {
    const before = this.project;
    // What a tool said of one step, such as a refusal or an offer, does not hold for the next.
    if (history.present.id !== this.checkpoint) this.notices.clear('tool');
    this.history = history;
    if (this.selection) this.selection = stillThere(this.sheet, this.selection);
    this.measureEvents.tellChanges(before, isByUser ? 'user' : undefined);
  }
}

function stillThere(sheet: Sheet, selection: Selection): Selection | undefined {
  const { list, id, ring = 0, index } = selection;
  if (!(list === 'crop' ? sheet.crop : findItem(sheet, list, id))) return undefined;
  const shape = list === 'measurements' ? findItem(sheet, list, id) : undefined;
  return shape && index !== undefined && !ringsOf(shape)[ring]?.[index] ? { list, id } : selection;
}
