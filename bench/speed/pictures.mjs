import { photo, withBrowser } from './browser.mjs';
import { watchMemory } from './memory.mjs';
import { median } from './timing.mjs';

const fetchPhoto = (page) =>
  page.evaluate(async () => void (globalThis.file = await (await fetch('/photo.jpg')).blob()));

const decodeBare = async () => {
  const start = performance.now();
  (await createImageBitmap(globalThis.file)).close();
  return performance.now() - start;
};

const openInElement = async (element) => {
  const start = performance.now();
  await element.open(globalThis.file);
  await element.ready;
  return performance.now() - start;
};

export async function* opening() {
  const jpeg = await photo(8000, 6000);
  yield await withBrowser(async ({ site, open }) => {
    site.put('/photo.jpg', jpeg);
    const rounds = [];
    for (let round = 0; round < 5; round++) {
      const user = await open();
      await fetchPhoto(user.page);
      rounds.push([await user.run(decodeBare), await user.run(openInElement)]);
      await user.page.close();
    }
    const [peer, ours] = [0, 1].map((side) => median(rounds.map((times) => times[side])));
    return {
      work: 'File to first picture, 48 MP JPEG',
      against: '`createImageBitmap`',
      ours,
      peer,
      target: 1.2,
    };
  });
}

/** As on an old phone. */
function limitTextures() {
  const { getParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getParameter = function (name) {
    return name === this.MAX_TEXTURE_SIZE ? 4096 : getParameter.call(this, name);
  };
}

/** Zooms in until the stripes are eight screen pixels wide, and fails unless they show. */
async function zoomToStripes(user) {
  const width = async () => (await user.at([257, 256]))[0] - (await user.at([256, 256]))[0];
  await user.run(
    (element, pins) => pins.forEach((pin) => element.addPin(pin)),
    [
      { pixel: [256, 256], lngLat: [0, 0] },
      { pixel: [10_256, 256], lngLat: [0.01, 0] },
    ],
  );
  await user.ready();
  const zoom = (await user.run(({ map }) => map.getZoom())) + Math.log2(8 / (await width()));
  await user.look({ center: [0, 0], zoom });
  const colorAt = await user.colors();
  const [[dark], [light]] = [colorAt(await user.at([270.5, 270])), colorAt(await user.at([271.5, 270]))];
  if (light - dark < 180) throw new Error(`Zoomed in, black and white stripes show as ${dark} and ${light}.`);
}

export async function* memory() {
  if (process.platform !== 'linux') return;
  const jpeg = await photo(16_320, 12_240);
  const memoryOf = (work) =>
    withBrowser(async ({ browser, site, open }) => {
      site.put('/photo.jpg', jpeg);
      const user = await open(limitTextures);
      await fetchPhoto(user.page);
      return watchMemory(browser, user.page, () => work(user));
    });
  const bare = await memoryOf((user) => user.run(decodeBare));
  const { peak, settled } = await memoryOf(async (user) => {
    await user.run(openInElement);
    await zoomToStripes(user);
  });
  const work = '200 MP JPEG, zoomed to full detail';
  yield {
    work: `${work}: peak`,
    against: 'One whole decode',
    ours: peak,
    peer: bare.peak,
    target: 1.2,
    unit: 'MB',
  };
  yield { work: `${work}: settled`, against: 'The limit', ours: settled, peer: 400, target: 1, unit: 'MB' };
}

/** Milliseconds a frame, to the last pixel, while the map moves. */
async function pan({ map }) {
  const gl = map.getCanvas().getContext('webgl2');
  const start = performance.now();
  for (let frame = 0; frame < 20; frame++) {
    map.panBy([frame < 10 ? 4 : -4, 0], { animate: false });
    map.redraw();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }
  return (performance.now() - start) / 20;
}

export async function* panning() {
  const jpeg = await photo(4096, 4096);
  yield await withBrowser(async ({ site, open }) => {
    const url = site.put('/photo.jpg', jpeg, 'image/jpeg');
    const [ours, theirs] = [await open(), await open()];
    const coordinates = [
      [0, 0.01],
      [0.01, 0.01],
      [0.01, 0],
      [0, 0],
    ];
    await ours.set({ src: url });
    await ours.run((element, [first, , last]) => {
      element.addPin({ pixel: [0, 0], lngLat: first });
      element.addPin({ pixel: [4096, 4096], lngLat: last });
    }, coordinates);
    await theirs.run(({ map }, source) => void map.addLayer({ id: 'photo', type: 'raster', source }), {
      type: 'image',
      url,
      coordinates,
    });
    // The picture fills the view.
    for (const user of [ours, theirs])
      await user.ready().then(() => user.look({ center: [0.005, 0.005], zoom: 16.5 }));
    const rounds = [];
    for (let round = 0; round < 5; round++) rounds.push([await ours.run(pan), await theirs.run(pan)]);
    const [own, peer] = [0, 1].map((side) => median(rounds.map((times) => times[side])));
    return {
      work: 'Panning, 4,096 px picture, a frame',
      against: 'MapLibre’s image source',
      ours: own,
      peer,
      target: 1.25,
    };
  });
}
