import { distance } from '../geometry/point.js';
import { isConvex } from '../geometry/polygon.js';
import { calibrationMessage } from '../messages/en/calibration.js';
import type { Message } from '../messages/message.js';
import { named } from './names.js';
import { CalibrationError } from './errors.js';
import { MODEL_NAMES } from './models/models.js';
import type {
  CalibrationInput,
  Camera,
  Distance,
  NorthArrow,
  Pin,
  Rectangle,
  ReferenceId,
  StraightLine,
} from './types.js';

/** `advice` is a plain string where only a program can give such a value. */
function refuse(value: unknown, what: string, advice: Message | string, id?: ReferenceId): never {
  const nonFinite = [value].flat().some((part) => typeof part === 'number' && !Number.isFinite(part));
  const shown = Array.isArray(value)
    ? `[${value.join(', ')}]`
    : typeof value === 'string'
      ? `"${value}"`
      : value;
  const fault = calibrationMessage('input.invalid', { field: what, value: String(shown), advice });
  throw new CalibrationError(
    nonFinite ? 'non-finite' : 'invalid-input',
    id ? calibrationMessage('input.ofReference', { ...named([id]), fault }) : fault,
    id ? [id] : [],
  );
}

/** Huge numbers are refused like infinite ones, because their powers would overflow. */
const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) < 1e12;

export function checkPair(value: unknown, what: string, id?: ReferenceId): void {
  if (!Array.isArray(value) || !isNumber(value[0]) || !isNumber(value[1])) {
    refuse(value, what, calibrationMessage('input.give.pair'), id);
  }
}

export function checkPosition(value: unknown, id?: ReferenceId): void {
  checkPair(value, 'lngLat', id);
  if (Math.abs((value as number[])[1]) > 90) {
    refuse(value, 'lngLat', calibrationMessage('input.give.position'), id);
  }
}

function checkPositive(value: unknown, what: string, id?: ReferenceId): void {
  if (!isNumber(value) || value <= 0) refuse(value, what, calibrationMessage('input.give.positive'), id);
}

export function checkAccuracy(value: unknown, what: string, id?: ReferenceId): void {
  if (value != null && (!isNumber(value) || value < 0)) {
    refuse(value, what, calibrationMessage('input.give.accuracy'), id);
  }
}

function checkPin(pin: Pin, id: ReferenceId): void {
  checkPair(pin.pixel, 'pixel', id);
  checkPosition(pin.lngLat, id);
  if (pin.time != null && !Number.isFinite(pin.time))
    refuse(pin.time, 'time', 'Give milliseconds since 1970.', id);
  if (pin.matched != null && pin.matched !== 'aerial' && pin.matched !== 'plan')
    refuse(pin.matched, 'matched', 'Give "aerial" or "plan".', id);
  if (!pin.source) return;
  checkAccuracy(pin.source.accuracy ?? NaN, 'source.accuracy', id);
  checkAccuracy(pin.source.scaleAccuracy, 'source.scaleAccuracy', id);
}

function checkDistance(line: Distance, id: ReferenceId): void {
  checkPositive(line.meters, 'meters', id);
  checkEnds(line, id);
}

function checkNorth(arrow: NorthArrow, id: ReferenceId): void {
  if (!isNumber(arrow.azimuth ?? 0)) refuse(arrow.azimuth, 'azimuth', 'Give a finite number.', id);
  checkEnds(arrow, id);
}

function checkEnds({ from, to }: NorthArrow, id: ReferenceId): void {
  checkPair(from, 'from', id);
  checkPair(to, 'to', id);
  if (distance(from, to) < 1e-6) {
    const message = calibrationMessage('input.zeroDistance', named([id]));
    throw new CalibrationError('coincident-references', message, [id]);
  }
}

function checkEach<Item extends Pick<Pin, 'enabled' | 'accuracy' | 'pixelAccuracy'>>(
  items: readonly Item[] | undefined,
  kind: ReferenceId['kind'],
  check: (item: Item, id: ReferenceId) => void,
): void {
  if (items != null && !Array.isArray(items)) refuse(items, `${kind}s`, 'Give a list.');
  items?.forEach((item: Item, index: number) => {
    const id = { kind, index };
    if (typeof item !== 'object' || !item) refuse(item, 'the entry', 'Give an object.', id);
    if (item.enabled === false) return;
    check(item, id);
    checkAccuracy(item.accuracy, 'accuracy', id);
    checkAccuracy(item.pixelAccuracy, 'pixelAccuracy', id);
  });
}

export function checkRectangle({ corners, width, height }: Rectangle, id: ReferenceId): void {
  if (!Array.isArray(corners) || corners.length !== 4) refuse(corners, 'corners', 'Give four pixels.', id);
  for (const corner of corners) checkPair(corner, 'a corner', id);
  if (width != null) checkPositive(width, 'width', id);
  if (height != null) checkPositive(height, 'height', id);
  if (isConvex(corners, 1e-6)) return;
  const message = calibrationMessage('input.notConvex', named([id]));
  throw new CalibrationError('invalid-input', message, [id]);
}

/** More points would slow the fit without telling more about the lens. */
export const MAX_LINE_POINTS = 30;

function checkLine({ points }: StraightLine, id: ReferenceId): void {
  if (!Array.isArray(points) || points.length < 3 || points.length > MAX_LINE_POINTS)
    refuse(points?.length, 'the number of points', `Give 3 to ${MAX_LINE_POINTS}.`, id);
  for (const point of points) checkPair(point, 'a point', id);
  if (new Set(points.map(String)).size > 2) return;
  throw new CalibrationError('coincident-references', calibrationMessage('input.shortLine', named([id])), [
    id,
  ]);
}

export function checkCamera(camera: Camera, image: CalibrationInput['image']): void {
  for (const key of ['fx', 'fy'] as const) checkPositive(camera[key], `camera.${key}`);
  checkPair([camera.cx, camera.cy], 'camera.cx, cy');
  checkAccuracy(camera.accuracy, 'camera.accuracy');
  const { distortion, width = image.width, height = image.height } = camera;
  if (
    distortion != null &&
    (!Array.isArray(distortion) || !distortion.every(isNumber) || distortion.slice(8).some(Boolean))
  ) {
    refuse(distortion, 'camera.distortion', calibrationMessage('input.give.distortion'));
  }
  checkPositive(width, 'camera.width');
  checkPositive(height, 'camera.height');
  if (Math.abs((width * image.height) / (height * image.width) - 1) > 0.01) {
    const message = calibrationMessage('input.cameraProportions', {
      width: String(width),
      height: String(height),
      imageWidth: String(image.width),
      imageHeight: String(image.height),
    });
    throw new CalibrationError('invalid-input', message);
  }
}

function checkPose({ pose, camera }: CalibrationInput): void {
  if (pose == null) return;
  checkPosition(pose.lngLat);
  checkPositive(pose.height, 'pose.height');
  checkPair([pose.yaw, pose.pitch], 'pose.yaw, pitch');
  if (!isNumber(pose.roll ?? 0)) refuse(pose.roll, 'pose.roll', 'Give a finite number.');
  checkAccuracy(pose.accuracy, 'pose.accuracy');
  checkAccuracy(pose.yawAccuracy, 'pose.yawAccuracy');
  if (!camera) refuse(camera, 'camera', 'Give the camera that goes with the pose.');
}

function checkStated({ scale, crs, georeference }: CalibrationInput): void {
  if (scale != null) {
    checkPositive(scale.metersPerPixel, 'scale.metersPerPixel');
    checkAccuracy(scale.accuracy, 'scale.accuracy');
  }
  if (crs != null && (typeof crs.toPlane !== 'function' || typeof crs.toLngLat !== 'function')) {
    refuse(crs, 'crs', 'Give an object with toPlane and toLngLat, such as loadCrs returns.');
  }
  if (georeference == null) return;
  if (
    !Array.isArray(georeference) ||
    ![6, 8].includes(georeference.length) ||
    !georeference.every(isNumber)
  ) {
    refuse(georeference, 'georeference', calibrationMessage('input.give.georeference'));
  }
  if (georeference[1] * georeference[5] === georeference[2] * georeference[4]) {
    refuse(georeference, 'georeference', calibrationMessage('input.give.regularMapping'));
  }
  if (!crs) refuse(crs, 'crs', calibrationMessage('input.give.crs'));
}

/** Throws for the first value that no fit could use. Disabled references are not checked. */
export function validate(input: CalibrationInput): void {
  checkPositive(input?.image?.width, 'image.width');
  checkPositive(input.image.height, 'image.height');
  if (!['plan', 'photo'].includes(input.image.kind ?? 'plan')) {
    refuse(input.image.kind, 'image.kind', 'Give "plan" or "photo".');
  }
  const models = ['auto', ...MODEL_NAMES];
  if (!models.includes(input.model ?? 'auto'))
    refuse(input.model, 'model', `Give one of ${models.join(', ')}.`);
  checkAccuracy(input.pixelAccuracy, 'pixelAccuracy');
  if (input.camera != null) checkCamera(input.camera, input.image);
  checkPose(input);
  checkEach(input.rectangles, 'rectangle', checkRectangle);
  checkEach(input.lines, 'line', checkLine);
  checkEach(input.north ? [input.north] : [], 'north', checkNorth);
  checkStated(input);
  checkEach(input.pins, 'pin', checkPin);
  checkEach(input.distances, 'distance', checkDistance);
}
