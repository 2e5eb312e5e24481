import { useBrowser } from '../support/browser.js';
import { hairlineTests } from '../support/hairlines.js';

hairlineTests(useBrowser());
