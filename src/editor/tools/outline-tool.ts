import { Crop, ScanSearch } from 'lucide';
import { newId, withItem } from '../../project/edits.js';
import { boundsOf, rectangle } from '../../geometry/box.js';
import { SketchTool } from './sketch-tool.js';
import { defineTool, type ToolDisplay, type ToolHost } from './tool.js';

/** Outlines the part of a picture to show, or a detail with its own scale. Two points make a rectangle. */
class OutlineTool extends SketchTool {
  protected readonly minPoints = 2;
  protected readonly closed = true;

  constructor(
    host: ToolHost,
    private readonly purpose: 'crop' | 'detail',
  ) {
    super(host);
  }

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    return i18n.t(this.complete ? 'prompt.outline.finish' : `prompt.${this.purpose}`);
  }

  override get display(): ToolDisplay {
    return { ignoresCrop: this.purpose === 'crop' };
  }

  override finish(): void {
    if (!this.complete) return;
    const { host } = this;
    const { points } = this.draft!.shape;
    const outline = points.length === 2 ? rectangle(...boundsOf(points)) : points;
    if (this.purpose === 'crop') {
      if (!host.edit({ ...host.sheet, crop: outline })) return;
      host.putToolDown();
      host.select();
      return;
    }
    const detail = {
      id: newId(),
      name: host.i18n.t('detail.name', { number: host.sheet.details.length + 1 }),
      outline,
    };
    if (!host.edit(withItem(host.sheet, 'details', detail))) return;
    host.putToolDown();
    host.select({ list: 'details', id: detail.id });
  }
}

export const cropTool = defineTool({
  name: 'crop',
  label: 'tool.crop',
  icon: Crop,
  offeredIn: ['more.picture'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new OutlineTool(host, 'crop'),
});

export const detailTool = defineTool({
  name: 'detail',
  label: 'tool.detail',
  icon: ScanSearch,
  offeredIn: ['more.picture'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new OutlineTool(host, 'detail'),
});
