import { emptyProject, findItem, withSheet } from '../project/edits.js';
import { History } from '../project/history.js';
import { isSameData } from '../project/plain-data.js';
import { ringsOf, type ItemRef, type PointRef } from '../project/points.js';
import { surveyOf, type Survey } from '../project/survey.js';
import type { Measurement, Project, Sheet } from '../project/types.js';
import type { Emit } from './events.js';
import { LivePosition } from './live-position.js';
import { Notices } from './notices.js';
import { Pictures } from './pictures.js';
import { report } from './reports.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';
import { TOOLS, type ToolName } from './tools/index.js';
import type { Tool } from './tools/tool.js';
import { I18n } from './i18n.js';

export type Selection = ItemRef & Partial<PointRef>;

/** The state of one element or control: the project, its history, and what the user is doing to it. */
export class Editor {
  readonly notices = new Notices(this);
  readonly pictures = new Pictures(this);
  readonly live = new LivePosition(this);
  settings = DEFAULT_SETTINGS;
  i18n = new I18n(DEFAULT_SETTINGS);
  toolName: ToolName = 'select';
  tool: Tool = TOOLS.select(this);
  selection?: Selection;
  /** A drag is under way, so the project is in between two states worth keeping. */
  dragging = false;
  /** The latest result, for screen readers. */
  announcement = '';
  /** Counts the times that the project was replaced rather than edited. */
  loads = 0;
  /** Counts the times that files were opened into it. */
  openings = 0;
  /** Counts changes of any kind. */
  revision = 0;
  private history = new History(emptyProject());
  private sheetId = '';
  private makeTool = TOOLS.select;

  /**
   * @param onChange Called after anything here has changed.
   * @param showsPictureAlone Whether there is a pane for the picture beside the map.
   */
  constructor(
    private readonly onChange: () => void,
    readonly emit: Emit,
    readonly showsPictureAlone: boolean,
  ) {}

  get project(): Project {
    return this.history.current;
  }

  get sheet(): Sheet {
    return this.project.sheets.find(({ id }) => id === this.sheetId) ?? this.project.sheets[0];
  }

  get survey(): Survey {
    return surveyOf(this.sheet);
  }

  get selectedShape(): Measurement | undefined {
    return this.selection?.list === 'measurements' ? this.shape(this.selection.id) : undefined;
  }

  get canUndo(): boolean {
    return this.history.canUndo || this.tool.hasOwnPoints;
  }

  get canRedo(): boolean {
    return this.history.canRedo;
  }

  changed(): void {
    this.revision++;
    this.onChange();
  }

  shape(id?: string): Measurement | undefined {
    return findItem(this.sheet, 'measurements', id);
  }

  mayEdit({ list, id }: ItemRef): boolean {
    return !this.settings.readonly && (list !== 'measurements' || this.shape(id)?.editable !== false);
  }

  configure(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    this.i18n = new I18n(this.settings);
    if (changes.readonly) this.setTool('select');
    this.changed();
  }

  /** What was being drawn is kept if it is complete. A `variant` stands in for the name's usual tool. */
  setTool(name: ToolName, variant?: (editor: Editor) => Tool): void {
    const allowed = this.settings.readonly ? 'select' : name;
    if (allowed === this.toolName && !variant) return;
    this.tool.leave();
    this.toolName = allowed;
    this.makeTool = (allowed === name && variant) || TOOLS[allowed];
    this.tool = this.makeTool(this);
    this.notices.clear('tool');
    this.changed();
    this.emit('tool-change', { tool: allowed });
  }

  select(selection?: Selection): void {
    this.selection = selection;
    this.changed();
  }

  showSheet(id: string): void {
    if (id === this.sheet.id) return;
    this.restartTool();
    this.sheetId = id;
    this.select();
  }

  /** Replaces the project and forgets its history. */
  load(project: Project, sheetId = this.sheet.id): void {
    this.restartTool();
    this.history = new History(project);
    this.sheetId = sheetId;
    this.loads++;
    this.select();
  }

  forgetHistory(): void {
    this.history = new History(this.project);
  }

  /** Edits with the same `gesture` in a row are undone as one. */
  edit(sheet: Sheet, gesture?: unknown): void {
    this.editProject(withSheet(this.project, sheet), gesture);
  }

  editProject(project: Project, gesture?: unknown): void {
    this.track(() => this.history.push(project, gesture));
  }

  /** Changes the sheet without a step to undo. */
  amend(sheet: Sheet): void {
    this.track(() => this.history.amend(withSheet(this.project, sheet)));
  }

  /** Makes one step of all edits since `before`, or none if they came to nothing. */
  settleSince(before: Project): void {
    if (isSameData(before, this.project)) this.history.amend(before);
    this.history.mergeSince(before);
  }

  undo(): void {
    if (this.tool.hasOwnPoints) this.tool.back();
    else this.travel(() => this.history.undo());
  }

  redo(): void {
    this.travel(() => this.history.redo());
  }

  /** Tells the page that work on a measurement starts or ends, and screen readers of the result. */
  mark(type: 'measure-start' | 'measure-end', id: string): void {
    const shape = this.shape(id);
    if (!shape) return;
    if (type === 'measure-end') {
      this.announce(`${this.i18n.name(shape)}: ${this.i18n.reading(shape, this.survey.read(shape))}`);
    }
    this.emitShape(type, shape);
  }

  announce(text: string): void {
    this.announcement = text;
    this.changed();
  }

  /** Lets go of the device and of decoded pictures. The project stays. */
  rest(): void {
    this.tool.rest();
    this.live.stop();
    this.pictures.close();
  }

  private restartTool(): void {
    this.tool.leave();
    this.tool = this.makeTool(this);
  }

  /** Undo and redo show the sheet that they changed. */
  private travel(step: () => void): void {
    if (this.dragging) return;
    this.tool.rest();
    const before = this.project.sheets;
    this.track(step);
    this.showSheet((this.project.sheets.find((sheet) => !before.includes(sheet)) ?? this.sheet).id);
  }

  private track(change: () => void): void {
    const before = this.sheet;
    change();
    const after = this.sheet;
    if (this.selection) this.selection = stillThere(after, this.selection);
    this.changed();
    if (before.id !== after.id || before.measurements === after.measurements) return;
    const others = ({ measurements }: Sheet, rest: Sheet): Measurement[] =>
      measurements.filter((shape, i) => shape !== rest.measurements[i]);
    const gone = new Map(others(before, after).map((shape) => [shape.id, shape]));
    for (const shape of others(after, before)) {
      if (gone.has(shape.id) && gone.get(shape.id) !== shape) this.emitShape('measure-update', shape);
      gone.delete(shape.id);
    }
    for (const id of gone.keys()) this.emit('measure-remove', { id });
  }

  private emitShape(type: 'measure-start' | 'measure-update' | 'measure-end', shape: Measurement): void {
    const { survey } = this;
    let info: ReturnType<typeof report> | undefined;
    // Worked out only if someone looks, as a drag sends many.
    this.emit(type, {
      get measurement() {
        return (info ??= report(survey, shape));
      },
    });
  }
}

function stillThere(sheet: Sheet, selection: Selection): Selection | undefined {
  const { list, id, ring = 0, index } = selection;
  if (!(list === 'crop' ? sheet.crop : findItem(sheet, list, id))) return undefined;
  const shape = list === 'measurements' ? findItem(sheet, list, id) : undefined;
  return shape && index !== undefined && !ringsOf(shape)[ring]?.[index] ? { list, id } : selection;
}
