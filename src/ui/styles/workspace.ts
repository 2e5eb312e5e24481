import { mapToolStyles } from '../site/styles.js';
import { barStyles } from './bars.js';
import { panelStyles } from './panel.js';

/** Adds the styles of the parts that load with the map. The panel's go before the host's own, which override them. */
export function adoptWorkspaceStyles(root: ShadowRoot): void {
  const sheets = [...root.adoptedStyleSheets];
  if (sheets.includes(panelStyles.styleSheet!)) return;
  const afterShared = sheets.indexOf(barStyles.styleSheet!) + 1;
  root.adoptedStyleSheets = [
    ...sheets.toSpliced(afterShared, 0, panelStyles.styleSheet!),
    mapToolStyles.styleSheet!,
  ];
}
