import { CalibrationError, nameReferences } from './errors.js';
import { MODEL_NAMES } from './models.js';
import type { CalibrationInput, Distance, Pin, ReferenceId } from './types.js';

function refuse(value: unknown, what: string, expected: string, id?: ReferenceId): never {
  const nonFinite = [value].flat().some((part) => typeof part === 'number' && !Number.isFinite(part));
  const shown = Array.isArray(value)
    ? `[${value.join(', ')}]`
    : typeof value === 'string'
      ? `"${value}"`
      : value;
  throw new CalibrationError(
    nonFinite ? 'non-finite' : 'invalid-input',
    `${id ? `${nameReferences([id])}: ` : ''}${what} is ${String(shown)}. Give ${expected}.`,
    id ? [id] : [],
  );
}

/** Sizes whose squares would overflow are no more use than infinite ones. */
const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) < 1e12;

export function checkPair(value: unknown, what: string, id?: ReferenceId): void {
  if (!Array.isArray(value) || !isNumber(value[0]) || !isNumber(value[1])) {
    refuse(value, what, 'two finite numbers', id);
  }
}

export function checkPosition(value: unknown, id?: ReferenceId): void {
  checkPair(value, 'lngLat', id);
  if (Math.abs((value as number[])[1]) > 90) {
    refuse(value, 'lngLat', 'the longitude first, then a latitude from -90 to 90', id);
  }
}

function checkPositive(value: unknown, what: string, id?: ReferenceId): void {
  if (!isNumber(value) || value <= 0) refuse(value, what, 'a finite number above zero', id);
}

export function checkAccuracy(value: unknown, what: string, id?: ReferenceId): void {
  if (value != null && (!isNumber(value) || value < 0)) {
    refuse(value, what, 'a finite number that is not negative, or leave it out', id);
  }
}

function checkPin(pin: Pin, id: ReferenceId): void {
  checkPair(pin.pixel, 'pixel', id);
  checkPosition(pin.lngLat, id);
}

function checkDistance({ from, to, meters }: Distance, id: ReferenceId): void {
  checkPair(from, 'from', id);
  checkPair(to, 'to', id);
  checkPositive(meters, 'meters', id);
  if (Math.hypot(from[0] - to[0], from[1] - to[1]) < 1e-6) {
    const message = `${nameReferences([id])} starts and ends on the same pixel. Move its ends apart.`;
    throw new CalibrationError('coincident-references', message, [id]);
  }
}

function checkEach<Item extends Pin | Distance>(
  items: readonly Item[] | undefined,
  kind: ReferenceId['kind'],
  check: (item: Item, id: ReferenceId) => void,
): void {
  if (items != null && !Array.isArray(items)) refuse(items, `${kind}s`, 'a list');
  items?.forEach((item: Item, index: number) => {
    const id = { kind, index };
    if (typeof item !== 'object' || !item) refuse(item, 'the entry', 'an object', id);
    if (item.enabled === false) return;
    check(item, id);
    checkAccuracy(item.accuracy, 'accuracy', id);
    checkAccuracy(item.pixelAccuracy, 'pixelAccuracy', id);
  });
}

/** A fit that ignored these would look as if it had used them. */
function refuseUnsupported({ rectangles, camera }: { rectangles?: unknown; camera?: unknown }): void {
  const isGiven = (value: unknown): boolean =>
    value != null && (typeof value !== 'object' || Object.keys(value).length > 0);
  if (isGiven(rectangles)) {
    const message = 'rectangles are not supported. Give the sides and a diagonal of each as distances.';
    throw new CalibrationError('invalid-input', message);
  }
  if (isGiven(camera)) {
    const message =
      'camera is not supported. Remove the lens distortion from the image, and leave camera out.';
    throw new CalibrationError('invalid-input', message);
  }
}

function checkStated({ scale, crs, georeference }: CalibrationInput): void {
  if (scale != null) {
    checkPositive(scale.metersPerPixel, 'scale.metersPerPixel');
    checkAccuracy(scale.accuracy, 'scale.accuracy');
  }
  if (crs != null && (typeof crs.toPlane !== 'function' || typeof crs.toLngLat !== 'function')) {
    refuse(crs, 'crs', 'an object with toPlane and toLngLat, such as loadCrs returns');
  }
  if (georeference == null) return;
  if (
    !Array.isArray(georeference) ||
    ![6, 8].includes(georeference.length) ||
    !georeference.every(isNumber)
  ) {
    refuse(georeference, 'georeference', 'six or eight finite numbers');
  }
  if (georeference[1] * georeference[5] === georeference[2] * georeference[4]) {
    refuse(georeference, 'georeference', 'a mapping that does not flatten the picture');
  }
  if (!crs) refuse(crs, 'crs', 'the coordinate system of the georeference');
}

/** Throws for the first value that no fit could use. Disabled references may hold anything. */
export function validate(input: CalibrationInput): void {
  checkPositive(input?.image?.width, 'image.width');
  checkPositive(input.image.height, 'image.height');
  if (!['plan', 'photo'].includes(input.image.kind ?? 'plan')) {
    refuse(input.image.kind, 'image.kind', '"plan" or "photo"');
  }
  const models = ['auto', ...MODEL_NAMES];
  if (!models.includes(input.model ?? 'auto')) refuse(input.model, 'model', `one of ${models.join(', ')}`);
  checkAccuracy(input.pixelAccuracy, 'pixelAccuracy');
  refuseUnsupported(input as object);
  checkStated(input);
  checkEach(input.pins, 'pin', checkPin);
  checkEach(input.distances, 'distance', checkDistance);
}
