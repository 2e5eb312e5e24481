import type { Camera } from '../../calibration/types.js';
import { checkCamera } from '../../calibration/validate.js';
import { cameraFor, withCamera } from '../../project/camera.js';
import { changed } from '../../project/edits.js';
import { broken, FormatError } from '../errors.js';
import { decodeText } from '../text.js';
import type { Content, InputFile, ReadContext } from './context.js';

// A calibration as OpenCV and ROS write it, in YAML, XML or JSON. All three list a matrix's numbers row by row.

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

function numbersAfter(text: string, key: string): number[] | undefined {
  const start = new RegExp(`(?:^|[\\s<"'{,])(?:${key})(?=[\\s"':>])`, 'i').exec(text);
  const rest = start && text.slice(start.index + start[0].length, start.index + 4000);
  const list =
    rest &&
    /^["'\s:]*\[([-+\d.e,\s[\]]*)|^[^]{0,300}?data["'\s:]*[[>]([-+\d.e,\s]*)|^["'\s:>]*([-+\d.e]+)/i.exec(
      /^["'\s:>]*[-+\d]/.test(rest) ? rest.slice(0, 30) : rest,
    );
  return list ? (list[1] ?? list[2] ?? list[3]).match(NUMBER)?.map(Number) : undefined;
}

export function read({ bytes }: InputFile, context: ReadContext): Content {
  const text = decodeText(bytes.subarray(0, 1e6));
  if (/fisheye_model["'\s:>]*(1|true)|distortion_model["'\s:>]*(equidistant|fisheye)/i.test(text)) {
    throw new FormatError(
      'unsupported-file',
      'It is a calibration of the fisheye model, which is not supported.',
    );
  }
  const matrix = numbersAfter(text, 'camera_?matrix|intrinsic_?matrix|mtx');
  if (matrix?.length !== 9 || matrix[8] !== 1 || matrix[6] || matrix[7])
    throw broken('Its camera matrix is not nine numbers that end in 0, 0, 1.');
  const [fx, , cx, , fy, cy] = matrix;
  const [width, height] = ['width', 'height'].map((side) => numbersAfter(text, `image_?${side}`)?.[0]);
  const profile = changed<Camera>(
    { fx, fy, cx, cy },
    {
      width,
      height,
      distortion: numbersAfter(text, 'dist(?:ortion)?(?:_?coeff?(?:s|icients))?'),
      accuracy: numbersAfter(text, 'focal_accuracy')?.[0],
    },
  );
  return {
    addTo(sheet) {
      if (!sheet.image)
        throw new FormatError(
          'which-picture',
          'It is a camera’s calibration. Open its photo first, or with it.',
        );
      const camera = cameraFor(sheet.image, profile);
      checkCamera(camera, sheet.image);
      const isOffMiddle = Math.abs(cx / sheet.image.width - 0.5) > 0.12;
      if (!width && isOffMiddle)
        context.note(
          'It names no image size, and its centre is far from this photo’s. If the photo was resized, add image_width and image_height.',
        );
      return withCamera(sheet, changed(camera, { distortion: camera.distortion?.slice(0, 8) }));
    },
  };
}
