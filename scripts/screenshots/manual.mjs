// The manual's pictures, by file name. Each does one job on the demo's samples, and returns what that looks like.
import { capture, firstPageOf, framed, scanOf } from './images.mjs';
import {
  addRoom,
  findPins,
  fillQuoteForm,
  FLAT,
  IN_ROOM,
  PHOTO,
  revisedFloorPlan,
  SITE,
} from './samples.mjs';
import { PHONE } from './studio.mjs';

export const MANUAL_PICTURES = {
  async lead(studio) {
    return framed(await capture(await studio.element(FLAT)));
  },

  async scale(studio) {
    const src = studio.site.put('/scan.png', await scanOf('demo/samples/floor-plan.svg'));
    const user = await studio.element(`src="${src}"`);
    await user.choose('Scale');
    await user.click([270, 90], [1782, 90]);
    await user.page.keyboard.type('14.40');
    return framed(await capture(user));
  },

  async rooms(studio) {
    const user = await studio.element('project-url="samples/floor-plan.json"');
    await user.button('Measure rooms').click();
    for (const pixel of [IN_ROOM.bedroom1, IN_ROOM.bedroom2, IN_ROOM.living]) await addRoom(user, pixel);
    return framed(await capture(user));
  },

  async pins(studio) {
    const user = await studio.element(SITE);
    await user.run((element) => element.clear());
    await user.choose('Pin');
    return framed(await capture(user));
  },

  async 'find-pins'(studio) {
    return framed(await capture(await findPins(studio)));
  },

  async photo(studio) {
    return framed(await capture(await studio.element(PHOTO)));
  },

  async phone(studio) {
    const flat = await studio.element(FLAT, PHONE);
    await flat.tap(IN_ROOM.living);
    const selected = await capture(flat);
    await flat.run((element) => element.select());
    await flat.host.locator('.panel-handle').tap();
    return framed(selected, await capture(flat), await capture(await studio.element(SITE, PHONE)));
  },

  async net(studio) {
    const user = await studio.element(FLAT);
    await user.unfold('walls');
    await user.host.getByLabel('Height of all rooms').fill('2.50');
    await user.press('Enter');
    await user.button('Doors and windows').click();
    return framed(await capture(user));
  },

  async revision(studio) {
    const user = await studio.element(FLAT);
    await user.openFiles({
      name: 'Flat, revision B.svg',
      mimeType: 'image/svg+xml',
      buffer: revisedFloorPlan(),
    });
    await user.button('Replace the old drawing').click();
    await user.button('Check them').click();
    await user.run((element) => element.fit());
    return framed(await capture(user));
  },

  async 'go-to'(studio) {
    // On the lawn north of the pond.
    const geolocation = { longitude: 8.5997, latitude: 47.4508, accuracy: 4 };
    const user = await studio.element(SITE, { ...PHONE, permissions: ['geolocation'], geolocation });
    await user.run((element) => {
      element.clear();
      const valve = { name: 'Water valve', note: 'Under the iron lid', points: [[1560, 1020]] };
      element.select(element.addMeasurement({ type: 'point', space: 'image', ...valve }));
    });
    const selected = await capture(user);
    await user.button('Go to').first().tap();
    await user.host.locator('[part~=prompt]').getByText(/\d m/).first().waitFor();
    return framed(selected, await capture(user));
  },

  async report(studio) {
    const user = await studio.element(FLAT);
    await user.run((element) => element.updateProject({ name: 'Alder House, flat 4' }));
    return framed(await firstPageOf(await user.exported('pdf')));
  },

  async 'quote-form'(studio) {
    return framed(await capture(await fillQuoteForm(studio)));
  },
};
