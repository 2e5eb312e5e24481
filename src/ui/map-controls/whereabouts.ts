import type { Notice } from '../../editor/notices.js';
import { hides } from '../../editor/offer.js';
import { compassPointOf } from '../../gps/compass.js';
import type { Context } from '../context.js';

/** Says where the user is while their position does not show. It follows from the state, so it is never out of date. */
export function whereabouts(context: Context): Omit<Notice, 'topic'> | undefined {
  const { live, i18n, settings, notices } = context.editor;
  if (!live.on || live.isNoticeDismissed || notices.list.some(({ topic }) => topic === 'gps'))
    return undefined;
  const { fix, offPicture } = live;
  if (!fix) return { text: i18n.t('gps.waiting'), mild: true };
  const hasPlace = context.panes.some(({ projector }) => projector.toMap('world', fix.lngLat));
  if (hasPlace && !offPicture) return undefined;
  const run = (): void => {
    live.isNoticeDismissed = true;
    context.showMap?.();
    context.flush();
    context.panes.find(({ kind }) => kind === 'world')?.fit([fix.lngLat]);
  };
  if (!offPicture) return { text: i18n.t('gps.unplaced'), mild: true };
  const direction = compassPointOf(offPicture.degrees);
  return {
    text: i18n.t(`gps.off.${direction}`, { distance: i18n.roughLength(offPicture.meters) }),
    mild: true,
    actions: hides(settings, 'map') ? [] : [{ label: 'gps.showBoth', run }],
  };
}
