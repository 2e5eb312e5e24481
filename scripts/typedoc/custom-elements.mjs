// Teaches TypeDoc about custom elements: their attributes, parts, slots and custom properties.
import { Comment, CommentTag, Converter, ReflectionKind, TypeScript as ts } from 'typedoc';

const TABLES = { '@slot': 'Slots', '@csspart': 'Parts', '@cssprop': 'Custom properties' };

export const ELEMENT_TAGS = ['@tagname', '@attribute', ...Object.keys(TABLES)];

const text = (content) => ({ kind: 'text', text: content });

/** The attribute of a property that has `@property()` or `@setting()`, by Lit's rules. */
function attributeOf({ name, declarations = [] }) {
  const decorator = declarations
    .flatMap((node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
    .map((node) => node.getText())
    .find((source) => /^@(property|setting)\(/.test(source));
  if (!decorator || decorator.includes('attribute: false')) return undefined;
  return /attribute: '(.+?)'/.exec(decorator)?.[1] ?? name.toLowerCase();
}

function noteAttribute(context, reflection) {
  const symbol = context.getSymbolFromReflection(reflection);
  const attribute = symbol && attributeOf(symbol);
  if (!attribute) return;
  const documented = [reflection, reflection.setSignature, reflection.getSignature].find(
    (one) => one?.comment,
  );
  const comment = documented?.comment ?? (reflection.comment = new Comment());
  comment.removeTags('@attribute');
  comment.summary.push(text(' Attribute: '), { kind: 'code', text: `\`${attribute}\`` }, text('.'));
}

/** Many tags of the form `@csspart name - meaning` become one table. */
function tabulate({ comment }) {
  comment.removeTags('@tagname');
  for (const [tag, title] of Object.entries(TABLES)) {
    const rows = comment.getTags(tag).map(({ content }) =>
      Comment.combineDisplayParts(content)
        .replace(/\s+/g, ' ')
        .replace(/^(\S+) - (.*)/, '| `$1` | $2 |'),
    );
    comment.removeTags(tag);
    const table = ['| Name | Meaning |', '| - | - |', ...rows].join('\n');
    if (rows.length) comment.blockTags.push(new CommentTag(`@${title}`, [text(table)]));
  }
}

/** The control repeats most of the element's members, so its page lists only its own. */
function dropSharedMembers(project) {
  const [element, control] = ['GeoImageMeasure', 'ImageMeasureControl'].map((name) =>
    project.getReflectionsByKind(ReflectionKind.Class).find((one) => one.name === name),
  );
  const isShared = (member) => member.flags.isInherited && element.getChildByName(member.name);
  for (const member of control.children.filter(isShared)) project.removeReflection(member);
}

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    const { project } = context;
    dropSharedMembers(project);
    for (const reflection of project.getReflectionsByKind(ReflectionKind.Property | ReflectionKind.Accessor))
      noteAttribute(context, reflection);
    for (const reflection of project.getReflectionsByKind(ReflectionKind.All)) {
      // The classes that the element is made of are not exported, so naming them would not help.
      for (const relation of ['inheritedFrom', 'overwrites', 'implementationOf']) delete reflection[relation];
      if (!reflection.kindOf(ReflectionKind.Class)) continue;
      if (reflection.extendedTypes?.[0].name === 'FormHost') delete reflection.extendedTypes;
      if (reflection.comment) tabulate(reflection);
    }
  });
}
