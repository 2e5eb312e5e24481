import { expect, test, vi } from 'vitest';
import { editorWith } from '../support/editor.js';
import { planAt } from '../support/pictures.js';

const MODULE = '../../src/editor/matching/propose-partner.js';

test('the search for a pin’s partner says that it did not load, and can be tried again', async () => {
  const ground = planAt([8.54, 47.37], 0.2, 0);
  const pinAt = (pixel) => ({ id: pixel.join(), pixel, lngLat: ground(pixel), enabled: true });
  const { editor, mark } = editorWith({ pins: [pinAt([0, 0]), pinAt([1000, 800])] });
  vi.doMock(MODULE, () => Promise.reject(new TypeError('Failed to fetch')));
  mark('pin', [300, 300]);
  await vi.waitFor(() => expect(editor.notices.list).toMatchObject([{ topic: 'loading' }]), 20_000);
  vi.doMock(MODULE, () => ({ proposePartner: async (_, pixel) => ({ lngLat: ground(pixel) }) }));
  editor.notices.retryLoading();
  await vi.waitFor(() => expect(editor.tool.display.partner).toEqual(ground([300, 300])), 20_000);
});
