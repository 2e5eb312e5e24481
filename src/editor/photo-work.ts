import { CodedError } from '../coded-error.js';
import { estimateDepth, type OnnxRuntime } from '../depth/model.js';
import { calibrateFromPhotos, describeBoards } from '../formats/board-photos.js';
import { subjectOf } from '../formats/depth-subject.js';
import { toYaml } from '../formats/write/opencv.js';
import { loadModule } from '../load-module.js';
import { depthMessage } from '../messages/en/depth.js';
import { pacer, type Progress } from '../pacer.js';
import { cameraFor, withCamera } from '../project/camera.js';
import { withDepth } from '../project/depth.js';
import { withSheet } from '../project/edits.js';
import { hasShapeOf } from '../project/extent.js';
import { isSameFile } from '../project/files.js';
import type { Sheet } from '../project/types.js';
import { download } from './download.js';
import { graphicsFor } from './exporting.js';
import type { WriteHost } from './file-host.js';
import type { Feedback, ProjectEditing, ProjectLoading } from './interfaces.js';
import type { DepthModel } from './settings.js';

type PhotoHost = ProjectEditing &
  Feedback &
  Pick<WriteHost, 'pictures'> &
  Pick<ProjectLoading, 'apply'> & { mayCalibrate: boolean };

/** The share of the progress bar that the download takes. */
const DOWNLOAD = 0.7;

/** Changes the sheet's current version, since the user may have edited it during the work. */
function update(host: PhotoHost, { id, image }: Sheet, change: (sheet: Sheet) => Sheet): void {
  const sheet = host.project.sheets.find((one) => one.id === id && isSameFile(one.image, image));
  // While the calibration is locked only the page's code gets here, and that may still change it.
  if (sheet) host[host.mayCalibrate ? 'editProject' : 'apply'](withSheet(host.project, change(sheet)));
}

export async function calibrateFromBoards(
  host: PhotoHost,
  photos: readonly File[],
  progress: Progress,
): Promise<void> {
  const { sheet, notices, i18n } = host;
  const graphics = await graphicsFor(host);
  const files = await Promise.all(
    photos.map(async (photo) => ({ name: photo.name, bytes: new Uint8Array(await photo.arrayBuffer()) })),
  );
  const result = await calibrateFromPhotos(files, graphics, progress);
  progress.signal?.throwIfAborted();
  const camera = sheet.image && cameraFor(sheet.image, result.camera);
  const fits = camera && hasShapeOf({ width: camera.width!, height: camera.height! }, sheet.image!);
  if (fits) update(host, sheet, (now) => withCamera(now, camera));
  const save = (): void => download(new Blob([toYaml(result.camera)]), 'camera.yml');
  const text = `${i18n.t(describeBoards(result))}${fits ? '' : ` ${i18n.t('camera.otherShape')}`}`;
  notices.show({ topic: 'file', text, mild: true, actions: [{ label: 'camera.save', run: save }] });
}

async function fetchModel(url: string, { signal, onProgress }: Progress): Promise<Uint8Array> {
  const response = await fetch(url, { signal }).catch(() => undefined);
  signal?.throwIfAborted();
  if (!response?.ok)
    throw new CodedError(
      'depth-model',
      response
        ? depthMessage('depthModel.refused', { url, status: String(response.status) })
        : depthMessage('depthModel.notFetched', { url }),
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
  host: PhotoHost,
  settings: DepthModel | undefined,
  progress: Progress,
): Promise<void> {
  const { sheet } = host;
  if (!settings?.model || !settings.runtime || !sheet.image) {
    throw new CodedError('depth-model', depthMessage('depthModel.notSetUp'));
  }
  const { model, runtime: source } = settings;
  const loadingRuntime =
    typeof source === 'string'
      ? loadModule(
          () => import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(source, document.baseURI).href),
        )
      : loadModule(source);
  const [runtime, bytes, graphics] = await Promise.all([
    loadingRuntime as Promise<OnnxRuntime>,
    // The runtime transfers the bytes to its worker, so it gets a copy.
    typeof model === 'string' ? fetchModel(model, progress) : model.slice(),
    graphicsFor(host),
  ]);
  const pace = pacer(progress);
  await pace(DOWNLOAD);
  runtime.env.wasm.proxy = true;
  const depth = await estimateDepth(runtime, bytes, subjectOf(sheet.image, graphics), settings);
  await pace(1);
  update(host, sheet, (now) => withDepth(now, depth, 'model'));
}
