import { html, nothing, render, type TemplateResult } from 'lit';
import { ChevronLeft } from 'lucide';
import type { Editor } from '../../editor/editor.js';
import { changeShapes } from '../../editor/shape-edits.js';
import { loadModule } from '../../load-module.js';
import { siteMessage } from '../../messages/en/site.js';
import type { FileSource, Measurement } from '../../project/types.js';
import { STORED_LINK } from '../../storage/records.js';
import { attempt, type Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { button, type Fragment } from '../parts/widgets.js';

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Nothing for a link that the user has not agreed to fetch. */
const urlOf = ({ pictures }: Editor, { file, src = '' }: FileSource): string | undefined =>
  file?.dataUrl ?? (pictures.mayFetch(src) ? src : undefined);

function absentPhoto(editor: Editor, { src = '' }: FileSource, onAllowed: () => void): TemplateResult {
  const { t } = editor.i18n;
  if (src.startsWith(STORED_LINK)) return html`<p class="absent">${t(siteMessage('photos.lost'))}</p>`;
  const allow = (): void => {
    editor.pictures.allow([src]);
    onAllowed();
  };
  return html`<div class="absent">
    <p>${t(siteMessage('photos.remote', { url: src.slice(0, 200) }))}</p>
    ${button(t(siteMessage('photos.fetch')), allow)}
  </div>`;
}

/** Shows one of a point's photos as large as the screen allows. */
function view(editor: Editor, dialog: HTMLDialogElement, shape: Measurement, index: number): void {
  const { i18n } = editor;
  const { t } = i18n;
  const photos = shape.photos!;
  const step = (by: number): void =>
    view(editor, dialog, shape, (index + by + photos.length) % photos.length);
  const remove = (): void => {
    dialog.close();
    changeShapes(editor, [shape], { photos: photos.length > 1 ? photos.toSpliced(index, 1) : undefined });
  };
  const caption = t(
    siteMessage('photos.caption', { name: i18n.name(shape), number: index + 1, count: photos.length }),
  );
  const url = urlOf(editor, photos[index]);
  const steps = html`${button(t(siteMessage('photos.previous')), () => step(-1), { icon: ChevronLeft, look: 'bare' })}
  ${button(t(siteMessage('photos.next')), () => step(1), { icon: 'next', look: 'bare' })}`;
  render(
    html`<div class="viewer-bar">
        <p class="name" role="status">${caption}</p>
        ${button(t(siteMessage('photos.close')), () => dialog.close(), { icon: 'cancel', look: 'bare' })}
      </div>
      ${url ? html`<img src=${url} alt=${caption} />` : absentPhoto(editor, photos[index], () => step(0))}
      <div class="viewer-bar">
        <span>${photos.length > 1 ? steps : nothing}</span>
        ${
          editor.mayEdit({ list: 'measurements', id: shape.id })
            ? button(t(siteMessage('photos.remove')), remove, { icon: 'delete' })
            : nothing
        }
      </div>`,
    dialog,
  );
  dialog.onkeydown = (event): void => {
    // The editor's shortcuts would act on the point behind the photo.
    event.stopPropagation();
    if (STEPS[event.key]) step(STEPS[event.key]);
  };
  if (!dialog.open) dialog.showModal();
}

function addButtons({ editor, pickFiles }: Context, { id }: Measurement): TemplateResult {
  const { t } = editor.i18n;
  const add = (files: File[]): boolean =>
    attempt(editor, async () =>
      (await loadModule(() => import('../../editor/site/add-photos.js'))).addPhotos(editor, id, files),
    );
  const take = (): void => pickFiles({ accept: 'image/*', usesCamera: true }, add);
  const choose = (): void => pickFiles({ accept: 'image/*', multiple: true }, add);
  return html`<div class="buttons">
    ${editor.settings.touch ? button(t(siteMessage('photos.take')), take, { icon: 'photo' }) : nothing}
    ${button(t(siteMessage('photos.add')), choose, { icon: 'image' })}
  </div>`;
}

/** The thumbnails of the selected point's photos, and the ways to add more. */
export function pointPhotos(context: Context, shape: Measurement): Fragment {
  const { editor, root } = context;
  const { i18n } = editor;
  const { photos = [], type, id } = shape;
  const thumbnail = (photo: FileSource, index: number): TemplateResult => {
    const label = i18n.t(siteMessage('photos.name', { number: index + 1, name: i18n.name(shape) }));
    const url = urlOf(editor, photo);
    const open = (): void => view(editor, root.querySelector('.viewer')!, shape, index);
    return html`<button type="button" class="thumbnail" aria-label=${label} @click=${open}>
      ${url ? html`<img src=${url} alt="" />` : icon('image')}
    </button>`;
  };
  const gallery = html`<div class="thumbnails">${photos.map(thumbnail)}</div>
    <dialog class="viewer" aria-label=${i18n.t(siteMessage('photos.title'))}></dialog>`;
  const mayAdd = type === 'point' && editor.mayEdit({ list: 'measurements', id });
  return html`${photos.length ? gallery : nothing} ${mayAdd ? addButtons(context, shape) : nothing}`;
}
