import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { startSite } from '../support/site.js';

const rig = useBrowser();

// Vitest's own NODE_ENV would give a build for development.
beforeAll(() => void execSync('npm run manual', { env: { ...process.env, NODE_ENV: 'production' } }));

test('the demo, the manual and the reference lead to each other below any path', async ({
  onTestFinished,
}) => {
  const site = await startSite('build');
  onTestFinished(site.close);
  const user = await rig.visit(`${site.origin}/demo/`);
  const { page } = user;
  const missing = [];
  page.on('response', (response) => response.status() >= 400 && missing.push(response.url()));
  const expectHeading = (pattern) => expect.poll(() => page.locator('h1').innerText()).toMatch(pattern);
  await user.ready();
  for (const href of await page.$$eval('a[href^=manual]', (links) => links.map((link) => link.href)))
    expect((await page.request.get(href)).ok(), href).toBe(true);

  await page.getByRole('link', { name: 'Read the manual' }).click();
  await page.waitForFunction(() => document.querySelector('#app')?.__vue_app__);
  const readers = [...readFileSync('docs/README.md', 'utf8').matchAll(/^## (.*)/gm)].map(([, text]) => text);
  expect(await page.locator('.VPSidebar h2').allInnerTexts()).toEqual(readers);
  await page.locator('.VPSidebar a[href$="/embedding.html"]').click();
  await expectHeading(/Embedding/);
  await page.locator('.vp-doc a[href*="api-element"]').first().click();
  await expectHeading(/element/);

  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill('content security policy');
  await page.locator('.result.selected[href*="hosting.html#content-security-policy"]').waitFor();
  await user.press('Enter');
  await page.waitForURL('**/demo/manual/hosting.html#content-security-policy');
  await page.reload();
  await expectHeading(/Hosting/);

  await page.locator('.VPNavBar').getByRole('link', { name: 'Demo' }).click();
  await user.ready();
  expect(missing).toEqual([]);
});
