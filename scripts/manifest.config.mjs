const ENTRIES = {
  GeoImageMeasure: ['dist/index.js', 'geo-image-measure'],
  ImageMeasureControl: ['dist/control.js', 'geo-image-measure-control'],
};

/** Describes the built entries, as users import them, rather than the source files. */
const asPublished = {
  name: 'as-published',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const classes = manifest.modules.flatMap(({ declarations }) => declarations);
    const { events } = classes.find(({ name }) => name === 'GeoImageMeasure');
    const own = ({ inheritedFrom: _, ...member }) => member;
    manifest.modules = Object.entries(ENTRIES).map(([name, [path, tagName]]) => {
      const found = classes.find((declaration) => declaration.name === name);
      const members = found.members
        .filter((member) => !member.privacy && !member.name.startsWith('#'))
        .map(own);
      const superclass = { name: 'LitElement', package: 'lit' };
      const declaration = { name, module: path };
      return {
        kind: 'javascript-module',
        path,
        declarations: [
          {
            ...found,
            members,
            attributes: found.attributes.map(own),
            events,
            superclass,
            tagName,
            customElement: true,
          },
        ],
        exports: [
          { kind: 'js', name, declaration },
          { kind: 'custom-element-definition', name: tagName, declaration },
        ],
      };
    });
  },
};

export default {
  globs: ['src/ui/{host,element,control}.ts'],
  outdir: 'dist',
  packagejson: false,
  plugins: [asPublished],
};
