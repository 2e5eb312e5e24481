import type { CSSResultGroup } from 'lit';
import { barStyles } from './bars.js';
import { panelStyles } from './panel.js';
import { themeStyles } from './theme.js';
import { widgetStyles } from './widgets.js';

/** These lay the parts out for a narrow frame; the element widens them where it has room. */
export const sharedStyles: CSSResultGroup = [themeStyles, widgetStyles, barStyles, panelStyles];
