import type { ReactiveController, ReactiveElement } from 'lit';
import type { Editor } from '../editor/editor.js';
import type { Sources } from '../editor/sources.js';
import { canonicalTag, hasTranslation, languageEvents, loadTranslation } from '../messages/languages.js';

/** An element, and the host of each shadow root that it lies in. */
function hostsAround(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [element, ...hostsAround(root.host)] : [element];
}

/** Nothing where no `lang` is given, or where it is no language tag. Some sites write `pt_BR`. */
function nearestLang(element: Element): string | undefined {
  const holder = hostsAround(element).reduce<Element | null>(
    (found, host) => found ?? host.closest('[lang]'),
    null,
  );
  const written = holder?.getAttribute('lang')?.trim().replaceAll('_', '-');
  return written ? canonicalTag(written) : undefined;
}

/** Keeps an editor in the language of the page around its element. */
export class PageLanguage implements ReactiveController {
  private readonly observer = new MutationObserver(() => this.follow());
  private wanted?: string;
  /** Tells the latest load from earlier ones. */
  private loading?: Promise<unknown>;

  constructor(
    private readonly element: ReactiveElement,
    private readonly editor: Editor,
    private readonly sources: Sources,
  ) {}

  hostConnected(): void {
    for (const host of hostsAround(this.element))
      this.observer.observe(host.getRootNode(), { subtree: true, attributeFilter: ['lang'] });
    languageEvents.addEventListener('register', this.load);
    this.wanted = nearestLang(this.element);
    this.load();
  }

  hostDisconnected(): void {
    this.observer.disconnect();
    languageEvents.removeEventListener('register', this.load);
  }

  private follow(): void {
    const lang = nearestLang(this.element);
    if (lang === this.wanted) return;
    this.wanted = lang;
    this.load();
  }

  private readonly load = (): void => {
    const { editor, wanted: lang } = this;
    this.loading = undefined;
    // The numbers need not wait for the words.
    if (!hasTranslation(lang)) return editor.configure({ lang, translation: undefined });
    editor.configure({ lang });
    const loading = (this.loading = loadTranslation(lang).then(
      (translation) => this.loading === loading && editor.configure({ translation }),
      (error: unknown) =>
        this.loading === loading && editor.notices.failInBackground('setup', error, this.load),
    )) as Promise<unknown>;
    // Names and notices are put into words when a file opens.
    this.sources.waitFor(loading);
  };
}
