import MagicString from 'magic-string';

const CSS_TEMPLATE = /\bcss ?`[^`]*`/g;
/** Before a tag, an attribute or a value. The line break is kept, since it may part two words or end a comment. */
const INDENTATION = /(?<=\n) +(?=[<$@.?]|[\w-]+=|\/?>)/g;

const squeezeCss = (css) =>
  css
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};,]) ?/g, '$1');

/**
 * Drops the comments and indentation inside `css` templates and the indentation inside `html` ones, which a
 * minifier may not touch.
 */
export function squeezeTemplates() {
  return {
    name: 'squeeze-templates',
    transform(code, id) {
      if (id.includes('node_modules') || !/\b(css|html) ?`/.test(code)) return null;
      const squeezed = new MagicString(code).replace(INDENTATION, '').replace(CSS_TEMPLATE, squeezeCss);
      return { code: squeezed.toString(), map: squeezed.generateMap({ hires: 'boundary' }) };
    },
  };
}
