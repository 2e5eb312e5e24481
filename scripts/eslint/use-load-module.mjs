/** Requires `loadModule(() => import(...))` for each dynamic import. An option limits that to one package. */
export const useLoadModule = {
  meta: { schema: [{ type: 'string' }] },
  create: (context) => ({
    ImportExpression(node) {
      const { parent } = node;
      const isWrapped =
        parent.type === 'ArrowFunctionExpression' && parent.parent.callee?.name === 'loadModule';
      if (!isWrapped && String(node.source.value).startsWith(context.options[0] ?? ''))
        context.report({ node, message: 'Write loadModule(() => import(...)), or import it statically.' });
    },
  }),
};
