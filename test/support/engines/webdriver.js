/** WebDriver's codes for the keys that have no character. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
};
/** Room for the window's own bars, in pixels. */
const BARS = 40;
/** In milliseconds: so long that the test's own limit comes first. */
const PATIENCE = 600_000;

async function send(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}. ${value.message}`);
  return value;
}

function mouseOf(post) {
  const act = (...actions) => post('actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const moveTo = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  return {
    move: (x, y) => act(moveTo(x, y)),
    down: () => act(down),
    up: () => act(up),
    click: (x, y) => act(moveTo(x, y), down, up),
  };
}

function keyboardOf(post) {
  const type = (text) => {
    const actions = [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
    return post('actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  };
  return { type, press: (key) => type(KEYS[key] ?? key) };
}

/**
 * Opens a browser through a server that speaks classic WebDriver.
 * @returns {Promise<import('./rig.js').Page>}
 */
export async function openSession(origin, { width, height }, capabilities) {
  const timeouts = { script: PATIENCE, pageLoad: PATIENCE };
  const { sessionId } = await send('POST', `${origin}/session`, {
    capabilities: { alwaysMatch: { ...capabilities, timeouts } },
  });
  const session = `${origin}/session/${sessionId}`;
  const post = (command, body) => send('POST', `${session}/${command}`, body);
  const evaluate = (expression) => post('execute/sync', { script: `return ${expression}`, args: [] });
  await post('window/rect', { width, height: height + BARS });
  return {
    mouse: mouseOf(post),
    keyboard: keyboardOf(post),
    goto: (url) => post('url', { url }),
    evaluate,
    async setFiles(expression, paths) {
      const [id] = Object.values(await evaluate(expression));
      await post(`element/${id}/value`, { text: paths.join('\n') });
    },
    screenshot: async () => Buffer.from(await send('GET', `${session}/screenshot`), 'base64'),
    close: () => send('DELETE', session),
  };
}
