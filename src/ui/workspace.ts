// What is of no use before there is a map. It loads beside MapLibre, after the page's first paint.

export { TOOLS } from '../editor/tools/index.js';
export { markStyles } from '../map/mark-styles.js';
export { Pane } from '../map/pane.js';
export { SearchBox } from './site/search-box.js';
export { panel } from './panel/panel.js';
export { fileQuestion } from './parts/file-question.js';
export { statusBar } from './parts/status-bar.js';
export { Stage } from './stage.js';
export { adoptWorkspaceStyles } from './styles/workspace.js';
