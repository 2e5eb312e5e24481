/** Drops the comments and indentation inside `css` templates, which a minifier may not touch. */
export function squeezeTemplates() {
  const squeeze = (css) =>
    css
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s+/g, ' ')
      .replace(/ ?([{};,]) ?/g, '$1');
  return {
    name: 'squeeze-templates',
    transform(code, id) {
      if (id.includes('node_modules') || !/\bcss ?`/.test(code)) return null;
      return { code: code.replace(/\bcss ?`[^`]*`/g, squeeze), map: null };
    },
  };
}
