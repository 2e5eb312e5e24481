import { download } from '../../editor/download.js';
import type { Editor } from '../../editor/editor.js';
import { exportFiles } from '../../editor/exporting.js';
import type { WriteHost } from '../../editor/file-host.js';
import { siteMessage } from '../../messages/en/site.js';
import type { Project } from '../../project/types.js';
import type { Context } from '../context.js';

/**
 * Chromium shares only media, PDFs and plain text. It says yes to a ZIP in `canShare`, and then refuses it, which
 * uses up the tap. Only Chromium has `userAgentData`.
 */
const sharesZips = (): boolean =>
  !('userAgentData' in navigator) &&
  navigator.canShare({ files: [new File(['PK'], 'project.zip', { type: 'application/zip' })] });

/** The project's ZIP, or else its JSON as a text file. That opens too, since a file is told by its content. */
async function sharedFileOf(editor: Editor, signal?: AbortSignal): Promise<File> {
  const { project, sheet, pictures, settings, units, i18n, notices } = editor;
  // The work is safe only once the share sheet has taken it.
  const host: WriteHost = { project, sheet, pictures, settings, units, i18n, notices, markSaved: () => {} };
  const isZip = sharesZips();
  const [file] = await exportFiles(host, isZip ? 'zip' : 'project', { signal });
  return isZip ? file : new File([file], file.name.replace(/json$/, 'txt'), { type: 'text/plain' });
}

/** @param isFreshTap Whether it runs within a tap, so that a refusal cannot be for the want of one. */
async function handOver(editor: Editor, project: Project, file: File, isFreshTap: boolean): Promise<void> {
  const { notices, i18n } = editor;
  const markSaved = (): void => {
    notices.clear('share');
    if (project === editor.project) editor.markSaved(project);
  };
  try {
    await navigator.share({ files: [file] });
    markSaved();
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') return notices.clear('share');
    // Writing a large project outlasts the tap, and the share sheet opens only for a new one.
    const needsTap = name === 'NotAllowedError' && !isFreshTap;
    const again = { label: siteMessage('share.now'), run: () => handOver(editor, project, file, true) };
    const save = (): void => {
      download(file, file.name);
      markSaved();
    };
    notices.show({
      topic: 'share',
      text: i18n.t(siteMessage(needsTap ? 'share.ready' : 'share.refused')),
      mild: needsTap,
      actions: [needsTap ? again : { label: siteMessage('share.download'), run: save }],
      holds: () => project === editor.project,
    });
  }
}

/** Hands the project to the device's share sheet. */
export async function shareProject({ editor, sources }: Context): Promise<void> {
  editor.notices.clear('share');
  const written = await sources
    .run(
      'task.exporting',
      async ({ signal }) => [editor.project, await sharedFileOf(editor, signal)] as const,
    )
    // A notice has told the user of a failure.
    .catch(() => undefined);
  if (written) await handOver(editor, ...written, false);
}
