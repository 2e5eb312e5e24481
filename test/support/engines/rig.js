import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { pageWith } from '../page.js';
import { startSite } from '../site.js';
import { useFolder } from '../tools.js';
import { PortableDriver } from './portable-driver.js';
import { findProgram, startDisplay } from './processes.js';

/**
 * @typedef {object} Engine A browser that the system has installed.
 * @property {string} name
 * @property {() => string | undefined} missing The Debian package that it lacks.
 * @property {(options: { env: object, viewport: object }) => Promise<Page>} launch
 *
 * @typedef {object} Page Its one tab. An expression is JavaScript as text.
 * @property {object} mouse `move`, `down`, `up` and `click`, as in Playwright.
 * @property {object} keyboard `type` and `press`, as in Playwright.
 * @property {(url: string) => Promise<unknown>} goto
 * @property {(expression: string) => Promise<unknown>} evaluate
 * @property {(expression: string, paths: string[]) => Promise<unknown>} setFiles Fills a file input.
 * @property {() => Promise<Buffer>} screenshot A PNG.
 * @property {() => Promise<unknown>} close
 */

const VIEWPORT = { width: 1280, height: 800 };

/** Neither protocol tells of both kinds of uncaught error, so the page keeps them, also through a reload. */
const ERROR_LOG = `<script>
  const log = (error) => (sessionStorage.errors = (sessionStorage.errors ?? '') + error + '\\n');
  addEventListener('error', ({ message }) => log(message));
  addEventListener('unhandledrejection', ({ reason }) => log(reason));
</script>`;
/** The question about unsaved work would hold up the next test's page. */
const LEAVE_UNASKED = `<script>addEventListener('beforeunload', (event) => event.stopImmediatePropagation())</script>`;
const TAKE_ERRORS = `[sessionStorage.errors ?? '', sessionStorage.clear()][0]`;

/** Keeps the browser away from the user's settings, desktop and proxy. */
const environment = (home, display) => ({
  PATH: process.env.PATH,
  XAUTHORITY: process.env.XAUTHORITY ?? `${process.env.HOME}/.Xauthority`,
  DISPLAY: display,
  HOME: home,
  LANG: 'C.UTF-8',
  NO_AT_BRIDGE: '1',
  GSETTINGS_BACKEND: 'memory',
  DBUS_SESSION_BUS_ADDRESS: 'disabled:',
});

function useEngine(engine) {
  const folder = useFolder();
  let display;
  let page;
  let pages = 0;
  const rig = {
    /** A page with one element, once that is ready. It takes the place of the page before. */
    async element(attributes = '') {
      const html = pageWith(
        `${ERROR_LOG}${LEAVE_UNASKED}<geo-image-measure ${attributes}></geo-image-measure>`,
      );
      await page.goto(rig.site.put(`/page-${++pages}.html`, html, 'text/html'));
      const driver = new PortableDriver(page, folder);
      await driver.ready();
      return driver;
    },
  };
  beforeAll(async () => {
    rig.site = await startSite();
    display = await startDisplay();
    page = await engine.launch({ env: environment(folder.path(''), display.name), viewport: VIEWPORT });
  });
  afterEach(async () => expect(await page.evaluate(TAKE_ERRORS)).toBe(''));
  afterAll(async () => {
    rig.site?.close();
    try {
      await page?.close();
    } finally {
      await display?.stop();
    }
  });
  return rig;
}

/** Runs the tests that `define(rig)` declares in one browser. In CI nothing is skipped: a missing browser fails. */
export function describeIn(engine, define) {
  const missing = engine.missing() ?? (process.env.DISPLAY || findProgram('Xvfb') ? undefined : 'xvfb');
  if (missing && process.env.CI) throw new Error(`${engine.name} needs the package ${missing}.`);
  // Vitest drops the console's output from a file whose tests are all skipped.
  if (missing) process.stderr.write(`${engine.name} is skipped: it needs the package ${missing}.\n`);
  describe.skipIf(missing)(engine.name, () => define(useEngine(engine)));
}
