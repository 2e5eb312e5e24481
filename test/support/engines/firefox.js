import { findProgram } from './processes.js';

const binary = () => findProgram('firefox-esr', 'firefox');

/** Beyond Puppeteer's own, which turn off updates and telemetry. No name resolves, so nothing leaves this machine. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  // Saving asks for lasting storage, and nobody is there to answer.
  'permissions.default.persistent-storage': 1,
  // A mouse, which a virtual display lacks: fine and able to hover.
  'ui.primaryPointerCapabilities': 6,
  'ui.allPointerCapabilities': 6,
  'intl.accept_languages': 'en-US',
};

/** @type {import('./rig.js').Engine} */
export const firefox = {
  name: 'Firefox',
  missing: () => (binary() ? undefined : 'firefox-esr'),
  async launch({ env, viewport }) {
    const { launch } = await import('puppeteer-core');
    const browser = await launch({
      browser: 'firefox',
      executablePath: binary(),
      extraPrefsFirefox: PREFERENCES,
      env,
      timeout: 0,
    });
    const [page] = await browser.pages();
    page.setDefaultTimeout(0);
    await page.setViewport(viewport);
    return {
      mouse: page.mouse,
      keyboard: page.keyboard,
      goto: (url) => page.goto(url),
      evaluate: (expression) => page.evaluate(expression),
      setFiles: async (expression, paths) => (await page.evaluateHandle(expression)).uploadFile(...paths),
      screenshot: async () => Buffer.from(await page.screenshot({ captureBeyondViewport: false })),
      close: () => browser.close(),
    };
  },
};
