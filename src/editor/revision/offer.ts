import { loadModule } from '../../load-module.js';
import { revisionMessage } from '../../messages/en/revision.js';
import type { Project, Sheet } from '../../project/types.js';
import { replaceTool } from '../tools/revision-tools.js';
import type { ReplaceHost } from './replace-picture.js';

const hasShapes = ({ measurements }: Sheet): boolean => measurements.some(({ space }) => space === 'image');

/**
 * After a picture has opened as a new sheet, asks whether it is the revision of the one that was shown. The question
 * goes by itself once the user works on the new sheet or leaves it.
 */
export function offerReplacement(host: ReplaceHost, before: Project, shown: Sheet): void {
  const pages = host.project.sheets.filter(
    (sheet) => sheet.image?.file && !before.sheets.some(({ id }) => id === sheet.id),
  );
  const isOneFile = new Set(pages.map(({ image }) => image!.file)).size === 1;
  if (!isOneFile || pages.some(hasShapes) || !hasShapes(shown) || !host.offers(replaceTool)) return;
  if (!shown.image || !host.pictures.isAvailable(shown.image) || shown.image.kind === 'photo') return;
  const run = async (): Promise<void> => {
    const { startReplacing } = await loadModule(() => import('./replace-picture.js'));
    host.notices.clear('revision');
    const unused = host.project.sheets.filter(
      (sheet) => !hasShapes(sheet) && pages.some(({ id }) => id === sheet.id),
    );
    startReplacing(host, shown.id, unused);
  };
  const { tool } = host;
  host.notices.show({
    topic: 'revision',
    text: host.i18n.t(
      revisionMessage('revision.offer', { name: shown.name || host.i18n.t('sheet.picture') }),
    ),
    mild: true,
    actions: [{ label: revisionMessage('revision.takeOffer'), run }],
    holds: () =>
      host.tool === tool &&
      !host.sheet.measurements.length &&
      pages.some(({ id }) => id === host.sheet.id) &&
      host.project.sheets.some(({ id }) => id === shown.id),
  });
}
