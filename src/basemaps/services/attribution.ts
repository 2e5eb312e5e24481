/** MapLibre puts an attribution into the page as HTML. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The words of a server's HTML. Entities such as `&copy;` stay, as they can only ever be text. */
export const withoutMarkup = (html: unknown): string | undefined =>
  typeof html === 'string' ? html.replace(/<[^<>]*>/g, '').replace(/[<>]/g, escapeHtml) : undefined;
