import type { Fix } from './fixes.js';

export type GpsFault = 'gps-denied' | 'gps-unavailable' | 'gps-timeout' | 'gps-insecure';

/** By `GeolocationPositionError.code`. */
const FAULTS: Record<number, GpsFault> = { 1: 'gps-denied', 2: 'gps-unavailable', 3: 'gps-timeout' };
const TIMEOUT_MS = 30_000;
/** The best accuracy that is believed, in metres. Emulators and some receivers state no error at all. */
const MIN_ACCURACY = 0.02;

/** Only these end a watch; after the others, fixes may still come. */
export const isFinal = (fault: GpsFault): boolean => fault === 'gps-denied' || fault === 'gps-insecure';

/** Reports the device's positions until `signal` aborts. */
export function watchPosition(
  signal: AbortSignal,
  onFix: (fix: Fix) => void,
  onFault: (fault: GpsFault) => void,
): void {
  if (signal.aborted) return;
  if (!isSecureContext) return onFault('gps-insecure');
  if (!navigator.geolocation) return onFault('gps-unavailable');
  const watch = navigator.geolocation.watchPosition(
    ({ coords: { longitude, latitude, accuracy, heading, speed }, timestamp }) =>
      onFix({
        lngLat: [longitude, latitude],
        accuracy: Math.max(accuracy, MIN_ACCURACY),
        time: timestamp,
        // Devices give null or NaN for these when at rest.
        heading: Number.isFinite(heading) ? heading! : undefined,
        speed: Number.isFinite(speed) ? speed! : undefined,
      }),
    ({ code }) => onFault(FAULTS[code] ?? 'gps-unavailable'),
    { enableHighAccuracy: true, maximumAge: 0, timeout: TIMEOUT_MS },
  );
  signal.addEventListener('abort', () => navigator.geolocation.clearWatch(watch));
}

/** Reports where the top of the screen points, in degrees clockwise from north, on devices with a compass. */
export function watchCompass(signal: AbortSignal, onHeading: (degrees: number) => void): void {
  const listen = (event: Event): void => {
    const { absolute, alpha, webkitCompassHeading } = event as DeviceOrientationEvent & {
      webkitCompassHeading?: number;
    };
    const heading = webkitCompassHeading ?? (absolute && alpha !== null ? 360 - alpha : undefined);
    if (heading !== undefined) onHeading((heading + (screen.orientation?.angle ?? 0)) % 360);
  };
  // Safari needs permission for the compass. If it is refused, the fixes still give the direction of travel.
  const orientation = globalThis.DeviceOrientationEvent as
    { requestPermission?(): Promise<unknown> } | undefined;
  orientation?.requestPermission?.().catch(() => undefined);
  for (const type of ['deviceorientationabsolute', 'deviceorientation'])
    addEventListener(type, listen, { signal });
}
