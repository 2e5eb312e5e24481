const ENTRIES = {
  GeoImageMeasure: ['dist/index.js', 'geo-image-measure'],
  ImageMeasureControl: ['dist/control.js', 'geo-image-measure-control'],
};

/** The events are described once, in the interface `EventDetails`. */
const withEvents = {
  name: 'with-events',
  analyzePhase({ ts, node, context }) {
    if (!ts.isInterfaceDeclaration(node) || node.name.text !== 'EventDetails') return;
    context.events = node.members.map(({ name, type, jsDoc }) => ({
      name: name.text,
      type: { text: `CustomEvent<${type.getText()}>` },
      description: jsDoc[0].comment,
    }));
  },
};

/** Describes the built entries, as users import them, rather than the source files. */
const asPublished = {
  name: 'as-published',
  packageLinkPhase({ customElementsManifest: manifest, context: { events } }) {
    const classes = manifest.modules.flatMap(({ declarations }) => declarations);
    const own = ({ inheritedFrom: _, ...member }) => member;
    manifest.modules = Object.entries(ENTRIES).map(([name, [path, tagName]]) => {
      const found = classes.find((declaration) => declaration.name === name);
      // The analyzer takes any assignment in a constructor for a field. Ours all have a comment.
      const members = found.members
        .filter((member) => member.description && !member.privacy && !member.name.startsWith('#'))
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
  globs: ['src/ui/{host,api-host,form-host,element,control}.ts', 'src/editor/events.ts'],
  outdir: 'dist',
  packagejson: false,
  plugins: [withEvents, asPublished],
};
