import type { Map as MapLibreMap } from 'maplibre-gl';
import { CodedError } from '../coded-error.js';
import type { Editor } from '../editor/editor.js';

/** Lines that are not drawn after this long on screen never will be. Older MapLibre releases report no error. */
const GIVE_UP_MS = 20_000;
/** A longer frame is a hidden tab or a busy machine, and does not count in full. */
const MAX_FRAME_MS = 100;

/** MapLibre has no code for this error. */
export const isWorkerFailure = ({ message }: { message: string }): boolean =>
  /^Worker failed|worker script/i.test(message);

type Host = Pick<Editor, 'mapFailure' | 'notices' | 'i18n'>;

function fail(host: Host, code: 'no-worker' | 'no-style'): Error {
  const error = new CodedError(code, host.i18n.t(`fault.${code}`));
  host.notices.fail('setup', error);
  return error;
}

/** All maps share their workers, and only those that exist at the time hear of a failure. So the editor keeps it. */
export function watchWorkers(host: Host, map: MapLibreMap, signal: AbortSignal): void {
  const onError = ({ error }: { error: { message: string } }): void => {
    if (isWorkerFailure(error)) host.mapFailure ??= fail(host, 'no-worker');
  };
  map.on('error', onError);
  signal.addEventListener('abort', () => map.off('error', onError));
}

/** Resolves once nothing is `awaited`, and rejects with the cause where the map cannot draw. */
export async function untilDrawn(
  host: Host,
  map: MapLibreMap,
  awaited: () => 'lines' | 'picture' | undefined,
): Promise<void> {
  let waited = 0;
  for (let part = awaited(); part; part = awaited()) {
    if (host.mapFailure) throw host.mapFailure;
    if (waited > GIVE_UP_MS) throw fail(host, map.style && map.getStyle() ? 'no-worker' : 'no-style');
    const start = performance.now();
    await new Promise((resolve) => requestAnimationFrame(resolve));
    // A picture may take long, and reports its own failures.
    waited = part === 'lines' ? waited + Math.min(performance.now() - start, MAX_FRAME_MS) : 0;
  }
}
