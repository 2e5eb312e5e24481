import { DraftingCompass } from 'lucide';
import { loadModule } from '../../load-module.js';
import { defineTool, Tool, type ToolDescriptor } from './tool.js';

/** Stands in until a construction is chosen from the menu. Each of those is a variant with a tool of its own. */
class UndecidedTool extends Tool {
  get prompt(): string {
    return this.host.i18n.t('prompt.construct');
  }
}

export const constructTool: ToolDescriptor<'construct'> = defineTool({
  name: 'construct',
  label: 'tool.construct',
  icon: DraftingCompass,
  offeredIn: ['more.measure'],
  usesPanel: true,
  create: (host) => new UndecidedTool(host),
  loadVariants: async () =>
    (await loadModule(() => import('../construct/constructions.js'))).variantsOf(constructTool),
});
