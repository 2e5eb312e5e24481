import { CodedError } from '../coded-error.js';
import type { ModelSettings, OnnxRuntime } from '../depth/model.js';
import { reportProgress, type Progress } from '../formats/errors.js';
import { cameraFor, withCamera } from '../project/camera.js';
import { withDepth } from '../project/depth.js';
import { withSheet } from '../project/edits.js';
import { hasShapeOf } from '../project/extent.js';
import type { Sheet } from '../project/types.js';
import type { Editor } from './editor.js';
import { download } from './saving.js';
import { graphicsFor } from './exporting.js';

/** A monocular depth model that the page supplies. */
export interface DepthModel extends ModelSettings {
  /** The ONNX file, or its URL. */
  model: string | Uint8Array;
  /** Loads onnxruntime-web, as `() => import('onnxruntime-web')`; or the URL of its module. */
  runtime: string | (() => Promise<unknown>);
}

/** The share of the progress bar that the download takes. */
const DOWNLOAD = 0.7;

/** Changes a sheet as it is by now, since the work took a while. */
function update(editor: Editor, { id, image }: Sheet, change: (sheet: Sheet) => Sheet): void {
  const sheet = editor.project.sheets.find((one) => one.id === id && one.image?.src === image?.src);
  if (sheet) editor.editProject(withSheet(editor.project, change(sheet)));
}

export async function calibrateFromBoards(
  editor: Editor,
  photos: readonly File[],
  progress: Progress,
): Promise<void> {
  const { sheet, notices, i18n } = editor;
  const [{ calibrateFromPhotos, describeBoards }, graphics] = await Promise.all([
    import('../formats/board-photos.js'),
    graphicsFor(editor),
  ]);
  const files = await Promise.all(
    photos.map(async (photo) => ({ name: photo.name, bytes: new Uint8Array(await photo.arrayBuffer()) })),
  );
  const result = await calibrateFromPhotos(files, graphics, progress);
  progress.signal?.throwIfAborted();
  const camera = sheet.image && cameraFor(sheet.image, result.camera);
  const fits = camera && hasShapeOf({ width: camera.width!, height: camera.height! }, sheet.image!);
  if (fits) update(editor, sheet, (now) => withCamera(now, camera));
  const save = async (): Promise<void> =>
    download(new Blob([(await import('../formats/write/opencv.js')).toYaml(result.camera)]), 'camera.yml');
  const text = `${describeBoards(result)}${fits ? '' : ` ${i18n.translate('camera.otherShape')}`}`;
  notices.show({ topic: 'file', text, mild: true, actions: [{ label: 'camera.save', run: save }] });
}

async function fetchModel(url: string, { signal, onProgress }: Progress): Promise<Uint8Array> {
  const response = await fetch(url, { signal }).catch(() => undefined);
  signal?.throwIfAborted();
  if (!response?.ok)
    throw new CodedError(
      'depth-model',
      `The depth model could not be fetched from ${url}${response ? ` (${response.status})` : ''}.`,
    );
  const total = Number(response.headers.get('content-length'));
  let done = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if (total) onProgress?.(DOWNLOAD * Math.min(1, (done += chunk.length) / total));
      controller.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body!.pipeThrough(counter)).arrayBuffer());
}

export async function estimateSheetDepth(
  editor: Editor,
  settings: DepthModel | undefined,
  progress: Progress,
): Promise<void> {
  const { sheet } = editor;
  if (!settings?.model || !settings.runtime || !sheet.image) {
    throw new CodedError(
      'depth-model',
      'Estimating depth needs a picture, and a depthModel with a model and a runtime.',
    );
  }
  const { model, runtime: source } = settings;
  const loadRuntime =
    typeof source === 'string'
      ? (): Promise<unknown> =>
          import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(source, document.baseURI).href)
      : source;
  const [runtime, bytes, { estimateDepth }, { subjectOf }, graphics] = await Promise.all([
    loadRuntime() as Promise<OnnxRuntime>,
    // The runtime takes the bytes away to its worker.
    typeof model === 'string' ? fetchModel(model, progress) : model.slice(),
    import('../depth/model.js'),
    import('../formats/depth-subject.js'),
    graphicsFor(editor),
  ]);
  await reportProgress(progress, DOWNLOAD);
  runtime.env.wasm.proxy = true;
  const depth = await estimateDepth(runtime, bytes, subjectOf(sheet.image, graphics), settings);
  await reportProgress(progress, 1);
  update(editor, sheet, (now) => withDepth(now, depth, 'model'));
}
