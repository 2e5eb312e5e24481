// TypeDoc writes out what an alias such as `Strings` stands for, which can be a thousand keys.
import { Converter, IntrinsicType, ReferenceType, ReflectionKind } from 'typedoc';

/** In characters. A type that is longer is no help to a reader. */
const MAX_LENGTH = 600;
/** An object with more is a catalogue. */
const MAX_FIELDS = 100;

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    const { project } = context;
    const aliases = project.getReflectionsByKind(ReflectionKind.TypeAlias);
    for (const reflection of project.getReflectionsByKind(ReflectionKind.All)) {
      reflection.type?.visit({ reference: rename, union: ({ types }) => types.forEach(rename) });
      if (reflection.type?.declaration?.children?.length > MAX_FIELDS) {
        project.removeTypeReflections(reflection.type);
        reflection.type = new IntrinsicType('object');
      }
      if (String(reflection.type).length <= MAX_LENGTH) continue;
      const written = context.getSymbolFromReflection(reflection)?.declarations?.[0].type?.getText();
      if (!written) continue;
      const alias = aliases.find(({ name }) => name === written);
      reflection.type = alias
        ? ReferenceType.createResolvedReference(written, alias, project)
        : ReferenceType.createBrokenReference(written, project);
    }
  });
}

/** MapLibre's bundled types have a name of their own for its map. */
function rename(type) {
  if (type.name === 'Map$1') type.name = 'maplibregl.Map';
}
