import * as v from 'valibot';
import { isSameData } from '../project/plain-data.js';
import type { Feedback, ProjectLoading } from './interfaces.js';
import type { SessionState } from './session-state.js';
import type { Tool, ToolDescriptor, ToolHost } from './tools/tool.js';

const NAME = 'tool';

/** A label tells the variants of one tool apart. */
const storedSchema = v.object({
  name: v.string(),
  label: v.string(),
  sheetId: v.string(),
  input: v.unknown(),
});

type Stored = v.InferOutput<typeof storedSchema>;

interface Host
  extends
    Feedback,
    Pick<ProjectLoading, 'project' | 'sheet' | 'showSheet'>,
    Pick<ToolHost, 'settings' | 'recent' | 'setTool' | 'offers'> {
  readonly session: SessionState;
  readonly tools: readonly ToolDescriptor[];
  readonly tool: Tool;
  readonly toolDescriptor: ToolDescriptor;
}

/** Keeps the unfinished input of the tool in hand in the session, and after a reload picks that tool up again. */
export class UnfinishedWork {
  /** What this class put into the session. Any other value there was restored from an earlier visit. */
  private written?: Stored;
  private requested?: unknown;

  constructor(private readonly host: Host) {}

  /** Whether the user would lose input if the session were not stored. */
  get exists(): boolean {
    return this.host.tool.unfinishedInput !== undefined || this.host.recent.unusedForms.length > 0;
  }

  /** Call before the session is stored. Restored input waits there until it can be resumed, or new input replaces it. */
  sync(): void {
    const { session, tool, toolDescriptor, sheet } = this.host;
    const [stored, input] = [session.get(NAME), tool.unfinishedInput];
    if (input === undefined && !isSameData(stored, this.written) && v.is(storedSchema, stored)) {
      if (stored !== this.requested && this.canResume(stored)) this.request(stored);
      return;
    }
    const { name, label } = toolDescriptor;
    this.written = input === undefined ? undefined : { name, label, sheetId: sheet.id, input };
    session.set(NAME, this.written);
  }

  /** The page may give its project some time after the session is restored. */
  private canResume({ sheetId }: Stored): boolean {
    const { project, settings, tool } = this.host;
    return !settings.readonly && !tool.busy && project.sheets.some(({ id }) => id === sheetId);
  }

  private request(stored: Stored): void {
    this.requested = stored;
    this.resume(stored).catch((error: unknown) =>
      this.host.notices.failInBackground('tool', error, () => this.request(stored)),
    );
  }

  private async resume(stored: Stored): Promise<void> {
    const { host } = this;
    const named = host.tools.find(({ name }) => name === stored.name);
    const variants = (await named?.loadVariants?.())?.flatMap(([, group]) => group) ?? [];
    const descriptor = [named, ...variants].find((one) => one?.label === stored.label);
    if (
      !descriptor ||
      !host.offers(descriptor) ||
      host.session.get(NAME) !== stored ||
      !this.canResume(stored)
    )
      return;
    host.showSheet(stored.sheetId);
    host.setTool(descriptor);
    host.tool.resume?.(stored.input);
  }
}
