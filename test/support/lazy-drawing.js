// Most of a browser test's time would go into drawing frames in software that no one looks at. So a page skips
// WebGL's calls that draw to the screen until a test asks for its pixels. Both functions run in the page.

export function skipDrawing() {
  const { prototype } = WebGL2RenderingContext;
  for (const name of ['drawArrays', 'drawElements']) {
    const draw = prototype[name];
    prototype[name] = function (...args) {
      // Terrain reads back what it draws off screen.
      if (window.isWatched || this.getParameter(this.FRAMEBUFFER_BINDING)) draw.apply(this, args);
    };
  }
}

export async function startDrawing() {
  if (window.isWatched) return;
  window.isWatched = true;
  // Every MapLibre map redraws at this event.
  window.dispatchEvent(new Event('online'));
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
}
