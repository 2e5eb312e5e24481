import { isSameData } from '../project/plain-data.js';
import { publicCopyOf } from '../project/public-copy.js';
import type { Project } from '../project/types.js';
import type { Calibration } from '../calibration/types.js';
import type { Editor } from './editor.js';
import { promptOf } from './prompt.js';
import { selectedIdsOf } from './selection.js';

/** Tells the page what has changed since the last render, apart from single measurements. */
export class StateEvents {
  /** The project that the page last heard of. */
  project: Project;
  private calibration?: Calibration;
  private sheetId: string;
  private ids: string[] = [];
  private history = { canUndo: false, canRedo: false };
  private promptJson = '';

  constructor(private readonly editor: Editor) {
    this.project = editor.project;
    this.sheetId = editor.sheet.id;
  }

  /** Each part reads the state afresh, since a listener may have changed it. */
  tellChanges(): void {
    this.tellSheet();
    this.tellCalibration();
    this.tellProject();
    this.tellSelection();
    this.tellHistory();
    this.tellPrompt();
  }

  private tellSheet(): void {
    const { id: sheetId } = this.editor.sheet;
    if (sheetId === this.sheetId) return;
    this.sheetId = sheetId;
    this.editor.emit('sheet-change', { sheetId });
  }

  private tellCalibration(): void {
    const { calibration } = this.editor.survey;
    if (calibration === this.calibration) return;
    this.calibration = calibration;
    this.editor.emit('calibration-change', { calibration: calibration ?? null });
  }

  /** A drag is one change, told when it ends. */
  private tellProject(): void {
    const { project, dragging } = this.editor;
    if (project === this.project || dragging) return;
    this.project = project;
    this.editor.emit('project-change', {
      get project() {
        return publicCopyOf(project);
      },
    });
  }

  private tellSelection(): void {
    const ids = selectedIdsOf(this.editor);
    if (isSameData(ids, this.ids)) return;
    this.ids = ids;
    this.editor.emit('selection-change', { ids: [...ids] });
  }

  private tellHistory(): void {
    const { canUndo, canRedo } = this.editor;
    if (isSameData({ canUndo, canRedo }, this.history)) return;
    this.history = { canUndo, canRedo };
    this.editor.emit('history-change', { canUndo, canRedo });
  }

  private tellPrompt(): void {
    const prompt = promptOf(this.editor);
    const json = JSON.stringify(prompt);
    if (json === this.promptJson) return;
    this.promptJson = json;
    this.editor.emit('prompt-change', { prompt });
  }
}
