/**
 * Drops the comments and indentation inside `css` templates and the indentation inside `html` ones, which a
 * minifier may not touch.
 */
export function squeezeTemplates() {
  const squeeze = (css) =>
    css
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s+/g, ' ')
      .replace(/ ?([{};,]) ?/g, '$1');
  return {
    name: 'squeeze-templates',
    transform(code, id) {
      if (id.includes('node_modules') || !/\b(css|html) ?`/.test(code)) return null;
      // A line break is kept, since it may part two words or end a comment.
      return {
        code: code.replace(/\bcss ?`[^`]*`/g, squeeze).replace(/\n +(?=[<$@.?]|[\w-]+=|\/?>)/g, '\n'),
        map: null,
      };
    },
  };
}
