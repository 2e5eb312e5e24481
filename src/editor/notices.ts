import type { CodedError } from '../coded-error.js';
import { isLoadFailure } from '../load-module.js';
import { observed, type Changes } from './changes.js';
import type { MessageKey } from '../messages/en/index.js';
import type { I18n } from '../i18n/i18n.js';
import type { Message, Values } from '../messages/message.js';

export interface NoticeAction {
  label: MessageKey | Message;
  values?: Values;
  run(): unknown;
}

export interface Notice {
  /** A new notice replaces the one with the same topic. */
  topic:
    | 'file'
    | 'picture'
    | 'revision'
    | 'basemap'
    | 'aerial'
    | 'coarser-aerial'
    | 'storage'
    | 'set-aside'
    | 'gps'
    | 'share'
    | 'tool'
    | 'setup'
    | 'loading';
  text: string;
  /** It informs, and nothing went wrong. */
  mild?: boolean;
  actions?: NoticeAction[];
  /** Whether it is still true. It shows only while it is. */
  holds?(): boolean;
}

/** What the user has to be told, until they dismiss it or it no longer holds. */
export class Notices {
  @observed private given: readonly Notice[] = [];
  /** One for each part that failed to load in the background. They outlast a dismissed notice. */
  private retries: (() => void)[] = [];

  constructor(
    readonly changes: Changes,
    private readonly host: {
      readonly i18n: I18n;
      emit(type: 'measure-error', detail: { code: string; message: string }): unknown;
    },
  ) {}

  get list(): readonly Notice[] {
    return this.given.filter(({ holds }) => holds?.() ?? true);
  }

  show(notice: Notice): void {
    this.given = [...this.given.filter(({ topic }) => topic !== notice.topic), notice];
  }

  /** Tells the user and the page of an error. */
  fail(topic: Notice['topic'], error: unknown, actions?: NoticeAction[], holds?: Notice['holds']): void {
    const { code, key, values, message = String(error) } = error as Partial<CodedError>;
    const text = this.host.i18n.explain('error', { code, key, values, message });
    this.show({ topic, text, actions, holds });
    this.host.emit('measure-error', { code: typeof code === 'string' ? code : 'failed', message: text });
  }

  /** `fail`, for something that the user asked for. If its code did not load, "Try again" does it again. */
  failWithRetry(topic: Notice['topic'], error: unknown, retry: () => unknown): void {
    this.fail(topic, error, isLoadFailure(error) ? [{ label: 'action.retry', run: retry }] : undefined);
  }

  /** `fail`, for work that starts by itself. All parts whose code did not load share one notice and one retry. */
  failInBackground(topic: Notice['topic'], error: unknown, retry: () => void): void {
    if (!isLoadFailure(error)) return this.fail(topic, error);
    this.retries.push(retry);
    this.failWithRetry('loading', error, () => this.retryLoading());
  }

  /** Tries again all that failed to load in the background. A render must not call it, since a failure causes one. */
  retryLoading(): void {
    this.clear('loading');
    for (const retry of this.retries.splice(0)) retry();
  }

  /** `fail`, for a fault whose message is among the strings. */
  fault(topic: Notice['topic'], code: FaultCode, values?: Values, actions?: NoticeAction[]): void {
    this.fail(topic, { code, message: this.host.i18n.t(`fault.${code}`, values) }, actions);
  }

  clear(topic: Notice['topic']): void {
    if (!this.given.some((notice) => notice.topic === topic)) return;
    this.given = this.given.filter((notice) => notice.topic !== topic);
  }
}

type FaultCode = MessageKey extends infer Key ? (Key extends `fault.${infer Code}` ? Code : never) : never;
