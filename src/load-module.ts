import { CodedError } from './coded-error.js';
import { loadingMessage } from './messages/en/loading.js';

/** What pdf.js's polyfills replace in Node 20 and in older browsers, for features that neither it nor we use. */
const REPLACED_BY_PDFJS: [owner: object, name: string][] = [
  [JSON, 'parse'],
  [JSON, 'stringify'],
  [Array.prototype, 'push'],
];

/** Each of pdf.js's two modules sets one of these globals when it runs. */
const PDFJS_GLOBALS = ['pdfjsLib', 'pdfjsWorker'];

/** The error for code that did not arrive. A browser does not say whether it is gone or the connection was down. */
export const loadFailure = (cause?: unknown): CodedError =>
  new CodedError('load-failed', loadingMessage('loading.failed'), { cause });

export const isLoadFailure = (error: unknown): error is CodedError =>
  error instanceof CodedError && error.code === 'load-failed';

/**
 * Loads code on first use, as `loadModule(() => import('./part.js'))`. ESLint requires it around every `import()`.
 * It remembers nothing, so calling it again after a failure tries again.
 *
 * If the code brings pdf.js, the engine's own functions are put back afterwards. The replacements are many times
 * slower, for the page or program around us too.
 *
 * @throws CodedError `load-failed`
 */
export async function loadModule<Module>(load: () => Promise<Module>): Promise<Module> {
  const builtIns = REPLACED_BY_PDFJS.map(([owner, name]) => Reflect.get(owner, name) as unknown);
  const pdfjsGlobals = PDFJS_GLOBALS.map((name) => Reflect.get(globalThis, name) as unknown);
  try {
    return await load();
  } catch (cause) {
    throw loadFailure(cause);
  } finally {
    if (PDFJS_GLOBALS.some((name, i) => Reflect.get(globalThis, name) !== pdfjsGlobals[i]))
      REPLACED_BY_PDFJS.forEach(([owner, name], i) => Reflect.set(owner, name, builtIns[i]));
  }
}
