import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { scaledCamera } from '../../calibration/models/lens.js';
import type { Camera } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { loadModule } from '../../load-module.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Progress } from '../../pacer.js';
import { cameraOf, fieldOfView, parseCamera, withCamera } from '../../project/camera.js';
import { changed } from '../../project/edits.js';
import { hasShapeOf } from '../../project/extent.js';
import type { Sheet } from '../../project/types.js';
import { saveAs } from '../save/save-menu.js';
import type { Context } from '../context.js';
import { button, choice, textField, toggle, type Fragment } from '../parts/widgets.js';
import { drawer } from './drawer.js';

const FOCALS = ['given', 'exif', 'mean', 'none'] as const;

const change = (editor: Editor, changes: Partial<Sheet>): boolean =>
  editor.edit(changed(editor.sheet, changes));

/** A notice tells the user of a failure. */
function run(
  { sources }: Context,
  label: MessageKey,
  work: (code: typeof import('../../editor/photo-work.js'), progress: Progress) => Promise<void>,
): void {
  sources
    .run(label, async (progress) =>
      work(await loadModule(() => import('../../editor/photo-work.js')), progress),
    )
    .catch(() => undefined);
}

function cameraText(camera: Camera, image: NonNullable<Sheet['image']>): string {
  const { fx, fy, cx, cy, distortion = [] } = scaledCamera(camera, image);
  return [fx, fy, cx, cy, ...distortion].map((value) => Number(value.toPrecision(7))).join(', ');
}

/** The profile of another photo in the project that was taken at this shape. */
function otherProfile({ project, sheet }: Editor): Sheet | undefined {
  return project.sheets.find(
    ({ camera, image }) => camera && camera !== sheet.camera && image && hasShapeOf(image, sheet.image!),
  );
}

function cameraControls(context: Context): TemplateResult {
  const { editor, pickFiles, sources } = context;
  const { sheet, i18n } = editor;
  const { t } = i18n;
  const { camera, exifCamera, focal = camera ? 'given' : 'exif', pose } = sheet;
  const [image, used] = [sheet.image!, cameraOf(sheet)];
  const focals = FOCALS.filter(
    (one) => ({ given: camera, exif: exifCamera, mean: camera && exifCamera, none: true })[one],
  );
  const other = !camera && otherProfile(editor);
  const type = (text: string): boolean =>
    editor.edit(withCamera(editor.sheet, text ? parseCamera(text, image) : undefined));
  const openCamera = (): void =>
    pickFiles({ accept: '' }, (files) => sources.offer(files, { forSheet: true }));
  const boards = (): void =>
    pickFiles({ accept: 'image/*', multiple: true }, (photos) =>
      run(context, 'task.boards', (code, progress) => code.calibrateFromBoards(editor, photos, progress)),
    );
  return html`
    <p class="muted">
      ${
        used
          ? t(used.distortion ? 'camera.knownLens' : 'camera.known', {
              degrees: Math.round(fieldOfView(used, image)),
            })
          : t('camera.unknown')
      }
    </p>
    ${keyed(
      sheet.id,
      textField(editor, t('camera.title'), camera ? cameraText(camera, image) : '', type, {
        placeholder: t('camera.example'),
        classes: 'inline',
      }),
    )}
    ${
      focals.length > 1
        ? choice(
            t('camera.use'),
            focal,
            focals.map((one) => [one, t(`camera.use.${one}`)] as const),
            (one) => change(editor, { focal: one }),
            'inline',
          )
        : nothing
    }
    <div class="buttons">
      ${button(t('camera.open'), openCamera, { icon: 'open' })}
      ${button(t('camera.boards'), boards, { icon: 'board', hint: t('camera.boardsHint') })}
      ${camera ? button(t('camera.save'), () => saveAs(context, 'camera'), { icon: 'save' }) : nothing}
      ${
        other
          ? button(t('camera.same', { name: other.name.slice(0, 20) }), () =>
              editor.edit(withCamera(editor.sheet, scaledCamera(other.camera!, other.image!))),
            )
          : nothing
      }
    </div>
    ${
      pose
        ? toggle(t('pose.use', { height: i18n.roughLength(pose.height) }), pose.enabled, (enabled) =>
            change(editor, { pose: { ...pose, enabled } }),
          )
        : nothing
    }
  `;
}

function depthControls(context: Context): TemplateResult {
  const { editor, pickFiles, sources } = context;
  const {
    sheet: { depth },
    settings,
  } = editor;
  const { t } = editor.i18n;
  if (depth) {
    return html`
      ${toggle(t('depth.use'), depth.enabled, (enabled) => change(editor, { depth: { ...depth, enabled } }))}
      ${
        depth.enabled
          ? toggle(t('depth.show'), settings.showDepth, (showDepth) => editor.configure({ showDepth }))
          : nothing
      }
      <div class="buttons">
        ${button(t('depth.remove'), () => change(editor, { depth: undefined }), { icon: 'delete' })}
      </div>
    `;
  }
  const estimate = (): unknown =>
    run(context, 'task.depth', (code, progress) =>
      code.estimateSheetDepth(editor, settings.depthModel, progress),
    );
  return html`<div class="buttons">
    ${button(
      t('depth.open'),
      () => pickFiles({ accept: '' }, (files) => sources.offer(files, { depth: true, forSheet: true })),
      { icon: 'depth' },
    )}
    ${settings.depthModel ? button(t('depth.estimate'), estimate) : nothing}
  </div>`;
}

/** The camera and the depth map, which only a photo has. */
export function photoDrawer(context: Context): Fragment {
  const { sheet, survey, mayCalibrate, i18n } = context.editor;
  if (sheet.image?.kind !== 'photo' || !mayCalibrate) return nothing;
  const body = (): unknown => [cameraControls(context), depthControls(context)];
  return drawer(context, 'photo', i18n.t('photo.title'), body, { isNeeded: !!survey.depth?.error });
}
