import { scaledCamera } from '../../calibration/models/lens.js';
import type { Camera } from '../../calibration/types.js';
import { exportMessage } from '../../messages/en/exports.js';
import { cameraOf, QUARTER_TURNS, turnedCamera } from '../../project/camera.js';
import { cannot, imageOf, type Writer } from './context.js';

const matrix = (name: string, rows: number, values: readonly number[]): string =>
  `${name}: !!opencv-matrix\n   rows: ${rows}\n   cols: ${values.length / rows}\n   dt: d\n   data: [ ${values.join(', ')} ]`;

export function toYaml({ fx, fy, cx, cy, distortion, width, height, accuracy }: Camera): string {
  const terms =
    distortion && Array.from({ length: distortion.length > 5 ? 8 : 5 }, (_, i) => distortion[i] ?? 0);
  const lines = [
    '%YAML:1.0\n---',
    `image_width: ${width}\nimage_height: ${height}`,
    matrix('camera_matrix', 3, [fx, 0, cx, 0, fy, cy, 0, 0, 1]),
    terms && matrix('distortion_coefficients', terms.length, terms),
    accuracy && `focal_accuracy: ${accuracy}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** The camera is written without the photo's rotation, so that the file serves photos taken either way up. */
export const write: Writer = ({ sheet }) => {
  const [image, camera] = [imageOf(sheet), cameraOf(sheet)];
  if (!camera) throw cannot(exportMessage('write.noCamera'));
  const sensor = turnedCamera(scaledCamera(camera, image), 4 - (QUARTER_TURNS[image.orientation ?? 1] ?? 0));
  return [{ ending: '.camera.yml', content: toYaml(sensor) }];
};
