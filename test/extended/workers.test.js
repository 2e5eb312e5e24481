import { createServer } from 'vite';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { pageWith } from '../support/page.js';
import { makePdf } from '../support/pdfs.js';
import { asFile, isNear, RED } from '../support/pictures.js';
import { expectFigure, planUrl } from '../support/workbench.js';

const rig = useBrowser();

const visitUnder = (policy, body = `<geo-image-measure src="${planUrl(rig)}"></geo-image-measure>`) =>
  rig.visit(rig.publish(pageWith(body), { 'content-security-policy': policy }));

test('where a page allows only its own origin, the workers load as files', async () => {
  const user = await visitUnder("default-src 'self'");
  await user.ready();
  await user.run((element) => element.addDistance({ from: [100, 30], to: [900, 30], meters: 80 }));
  expectFigure(await user.draw('Length', [100, 600], [500, 300]), 50);
  const colorAt = await user.colors();
  expect(isNear(colorAt(await user.at([200, 200])), RED)).toBe(true);
  expect(isNear(colorAt(await user.at([180, 540])), [0x25, 0x63, 0xeb], 60)).toBe(true);
  await user.openFiles(asFile('a.pdf', await makePdf({ text: 'Scale 1:100' })));
  await user.button('Use 1:100').first().waitFor();
  expect(await user.text('notice')).toMatch(/^Is this a new version of plan\?.*Replace the old drawing\s*$/s);
});

test('where it allows no worker, ready rejects with the cause', async () => {
  const user = await visitUnder("worker-src 'none'");
  await expect(user.ready()).rejects.toThrow(/content security policy forbids the workers/);
  expect(await user.text('notice')).not.toMatch(/Measuring works|damaged/);
});

test('where the page names a worker that is not there, ready rejects with the cause', async () => {
  const script = `import { setWorkerUrl } from '/standalone/vendor/maplibre-gl.js';
    setWorkerUrl('/lost.js');
    document.body.append(Object.assign(document.createElement('geo-image-measure'), { src: '${planUrl(rig)}' }));`;
  const user = await rig.visit(rig.publish(pageWith(`<script type="module">${script}</script>`)));
  await expect(user.ready()).rejects.toThrow(/worker did not start/);
  expect(await user.text('notice')).not.toMatch(/Measuring works/);
});

test('another build of libheif takes the place of ours', async () => {
  const other = `export default () => ({ HeifDecoder: class { decode() { return [{
    get_width: () => 40, get_height: () => 30,
    display(target, done) { for (let i = 0; i < 1200; i++) target.data.set([220, 0, 0, 255], 4 * i); done(target); },
  }]; } } });`;
  rig.site.put('/standalone/vendor/libheif.js', other, 'text/javascript');
  const src = rig.site.put('/a.heic', Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'latin1'));
  const user = await rig.element();
  await user.set({ project: { version: 2, sheets: [{ id: 'a', image: { src, width: 40, height: 30 } }] } });
  expect(isNear((await user.colors())(await user.at([20, 15])), RED)).toBe(true);
});

test('the demo runs from the source', async () => {
  const server = await createServer({
    configFile: 'scripts/demo.config.mjs',
    logLevel: 'error',
    server: { port: 0 },
  });
  await server.listen();
  try {
    const user = await rig.visit(`${server.resolvedUrls.local[0]}#site-plan`);
    await user.ready();
    expect((await user.get('measurements'))[0].value).toBeGreaterThan(0);
    expect(await user.text('notice')).toBe('');
  } finally {
    await server.close();
  }
});
