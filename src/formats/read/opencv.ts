import type { Camera } from '../../calibration/types.js';
import { checkCamera } from '../../calibration/validate.js';
import { loadModule } from '../../load-module.js';
import { cameraFor, withCamera } from '../../project/camera.js';
import { changed } from '../../project/edits.js';
import { broken, checkLimit, unsupported, whichPicture } from '../errors.js';
import { CAMERA_MATRIX } from '../text-format.js';
import { decodeText } from '../text.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { fieldsNamed, jsonField, xmlField, type Field } from './fields.js';

// A calibration as OpenCV, ROS and Kalibr write it, in YAML, XML or JSON. All list a matrix's numbers row by row.

/** A calibration is a few kilobytes, or a few megabytes with all its corners. */
const MAX_MEGABYTES = 10;

const KEYS = {
  matrix: CAMERA_MATRIX,
  distortion: 'dist(?:ortion)?(?:_?coeff?(?:s|icients)?)?',
  width: 'image_?width',
  height: 'image_?height',
  accuracy: 'focal_accuracy',
  fisheye: 'fisheye_model',
  model: '(?:distortion|camera)_model',
  /** Kalibr's: fx, fy, cx, cy, and width, height. */
  intrinsics: 'intrinsics',
  resolution: 'resolution',
};
const ANY_KEY = new RegExp(`\\b(?:${Object.values(KEYS).join('|')})["']?\\s*:`, 'i');

const find = (root: Field, key: keyof typeof KEYS): Field[] =>
  fieldsNamed(root, new RegExp(`^(?:${KEYS[key]})$`, 'i'));

async function parse(bytes: Uint8Array): Promise<Field> {
  checkLimit(bytes.length / 1e6, MAX_MEGABYTES, 'limit.cameraText');
  const text = decodeText(bytes);
  if (/^\s*</.test(text))
    return xmlField((await loadModule(() => import('./xml.js'))).parseXml(bytes).documentElement!);
  try {
    return jsonField(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  // YAML also covers JSON with a trailing comma or a NaN.
  return (await loadModule(() => import('./yaml.js'))).yamlField(text, ANY_KEY);
}

const wordsOf = ({ text, children }: Field): string[] =>
  text ? text.split(/[\s,]+/).filter(Boolean) : children.flatMap(wordsOf);

/** The numbers of a scalar, a list, a list of rows or a matrix with `data`. Nothing where it is left empty. */
function numbersOf(field: Field | undefined): number[] | undefined {
  const list = field?.children.some(({ name }) => name) ? fieldsNamed(field, /^data$/i).at(0) : field;
  if (!list || /^(~|null|none|true|false)$/i.test(list.text)) return undefined;
  const words = wordsOf(list);
  const wrong = words.find((word) => !Number.isFinite(Number(word)));
  if (wrong) throw broken('read.notFinite', { name: field!.name, text: wrong.slice(0, 40) });
  return words.length ? words.map(Number) : undefined;
}

function checkModel(root: Field): void {
  const isFisheye = find(root, 'fisheye').some(({ text }) => /^(1|true)/i.test(text));
  const other = find(root, 'model').find(({ text }) => /^(equi|fisheye|(fov|omni|ds|eucm)$)/i.test(text));
  if (!isFisheye && !other) return;
  const model = other && !/^(equi|fisheye)/i.test(other.text) ? other.text : 'fisheye';
  throw unsupported('read.cameraModel', { model });
}

function pinholeOf(root: Field): Camera {
  const [field] = find(root, 'matrix');
  const intrinsics = field ? undefined : numbersOf(find(root, 'intrinsics')[0]);
  if (intrinsics?.length === 4) {
    const [fx, fy, cx, cy] = intrinsics;
    const [width, height] = numbersOf(find(root, 'resolution')[0]) ?? [];
    return changed<Camera>({ fx, fy, cx, cy }, { width, height });
  }
  const matrix = numbersOf(field);
  if (matrix?.length !== 9 || matrix[8] !== 1 || matrix[6] || matrix[7]) throw broken('read.badCameraMatrix');
  const [fx, , cx, , fy, cy] = matrix;
  const [width, height] = (['width', 'height'] as const).map((side) => numbersOf(find(root, side)[0])?.[0]);
  return changed<Camera>({ fx, fy, cx, cy }, { width, height });
}

export async function read({ bytes }: InputFile, context: ReadContext): Promise<Content> {
  const root = await parse(bytes);
  checkModel(root);
  const profile = changed(pinholeOf(root), {
    distortion: numbersOf(find(root, 'distortion')[0]),
    accuracy: numbersOf(find(root, 'accuracy')[0])?.[0],
  });
  const { cx, width } = profile;
  const cameras = find(root, 'matrix').length || find(root, 'intrinsics').length;
  if (cameras > 1) context.note('read.severalCameras', { count: cameras });
  return {
    addTo(sheet) {
      if (!sheet.image) throw whichPicture('read.cameraNeedsPhoto');
      const camera = cameraFor(sheet.image, profile);
      checkCamera(camera, sheet.image);
      const isOffMiddle = Math.abs(cx / sheet.image.width - 0.5) > 0.12;
      if (!width && isOffMiddle) context.note('read.cameraWithoutSize');
      return withCamera(sheet, changed(camera, { distortion: camera.distortion?.slice(0, 8) }));
    },
  };
}
