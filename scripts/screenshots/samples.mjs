// The samples as an element's attributes, and steps that several pictures share.
import { readFileSync } from 'node:fs';
import { group, rect } from '../samples/lib/svg.mjs';

export const FLAT = 'project-url="samples/flat.json"';
export const SITE = 'project-url="samples/site-plan.json" map-style="samples/site-basemap.json"';
export const PHOTO = 'project-url="samples/oblique.json" map-style="samples/site-basemap.json" view="image"';
const UNPINNED = 'project-url="samples/find-pins.json" map-style="samples/aerial-basemap.json" tool="pin"';

/** Pixels of the floor plan. */
export const IN_ROOM = { living: [560, 800], bedroom1: [1500, 560], bedroom2: [1130, 580] };

/** The kitchen gets a wall, and the one between the utility room and the bathroom goes. */
export function revisedFloorPlan() {
  const changes = group(
    {},
    rect([300, 667.5, 590, 683.25], { fill: '#39404a' }),
    rect([1119, 836, 1138, 1129], { fill: '#f7f9fa' }),
  );
  return Buffer.from(
    readFileSync('demo/samples/floor-plan.svg', 'utf8').replace('</svg>', `${changes}</svg>`),
  );
}

export async function addRoom(user, pixel) {
  const { length } = await user.get('measurements');
  await user.click(pixel);
  const hasMore = ([element, count]) => element.measurements.length > count;
  await user.page.waitForFunction(hasMore, [await user.host.elementHandle(), length]);
}

/** Up to where the pins are proposed. */
export async function findPins(studio, device) {
  const user = await studio.element(UNPINNED, device);
  await user.button('Find pins').click();
  await user.button('Use these pins').waitFor();
  return user;
}

export async function fillQuoteForm(studio, device) {
  const user = await studio.visit('/#quote', device);
  await user.page.addStyleTag({ content: 'header { display: none } .quote { height: 100dvh }' });
  await user.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  await user.run((element) => element.fit());
  await user.ready();
  for (const pixel of [IN_ROOM.bedroom1, IN_ROOM.living]) await addRoom(user, pixel);
  return user;
}
