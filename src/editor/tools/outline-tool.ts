import { newId, withItem } from '../../project/edits.js';
import { rectangle } from '../../project/extent.js';
import { boundsOf } from '../../geometry/box.js';
import type { ToolHost } from '../interfaces.js';
import { SketchTool } from './sketch-tool.js';

/** Outlines the part of a picture to show, or a detail with its own scale. Two points make a rectangle. */
export class OutlineTool extends SketchTool {
  protected readonly least = 2;
  protected readonly closed = true;

  constructor(
    host: ToolHost,
    readonly purpose: 'crop' | 'detail',
  ) {
    super(host);
  }

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    return i18n.t(this.complete ? 'prompt.outline.finish' : `prompt.${this.purpose}`);
  }

  override finish(): void {
    if (!this.complete) return;
    const { host } = this;
    const { points } = this.draft!.shape;
    const outline = points.length === 2 ? rectangle(...boundsOf(points)) : points;
    if (this.purpose === 'crop') {
      if (!host.edit({ ...host.sheet, crop: outline })) return;
      host.setTool('select');
      host.select();
      return;
    }
    const detail = {
      id: newId(),
      name: host.i18n.t('detail.name', { number: host.sheet.details.length + 1 }),
      outline,
    };
    if (!host.edit(withItem(host.sheet, 'details', detail))) return;
    host.setTool('select');
    host.select({ list: 'details', id: detail.id });
  }
}
