import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCircles } from './scripts/eslint/no-circles.mjs';
import { useLoadModule } from './scripts/eslint/use-load-module.mjs';

/** A folder of src/ imports only from those before it. */
const LAYERS = [
  'messages',
  'geometry',
  'raster',
  'neural',
  'units',
  'geodesy',
  'calibration',
  'crs',
  'depth',
  'board',
  'measure',
  'project',
  'i18n',
  'formats',
  'drawing',
  'matching',
  'revision',
  'basemaps',
  'workers',
  'image',
  'gps',
  'storage',
  'editor',
  'map',
  'ui',
  'cli',
];
/** These run in Node and in workers too. */
const WITHOUT_DOM = LAYERS.slice(0, LAYERS.indexOf('workers'));

const layering = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
            message: `${layer}/ may import only from the layers before it.`,
          },
        ],
      },
    ],
    'no-restricted-globals': WITHOUT_DOM.includes(layer)
      ? ['error', 'window', 'document', 'navigator', 'DOMParser']
      : 'off',
  },
}));

/** The map and the interface ask a tool or its descriptor, so that a new tool needs no change in them. */
const noToolNames = {
  files: ['src/map/**/*.ts', 'src/ui/**/*.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...[
        'Identifier[name="toolName"]',
        'MemberExpression[object.property.name="toolDescriptor"][property.name="name"]',
        'BinaryExpression[left.object.name=/^(tool|toolDescriptor)$/][left.property.name="name"]',
        'CallExpression[callee.property.name="setTool"] > Literal',
        'BinaryExpression[operator="instanceof"][right.name=/Tool$/]',
        'Literal[value=/^tool\\./]',
        'ImportDeclaration[source.value=/-tools?\\.js$/]',
        'ImportSpecifier[imported.name="TOOLS"]',
      ].map((selector) => ({
        selector,
        message: 'Ask the tool or its descriptor, and do not name a tool here.',
      })),
    ],
  },
};

export default typescript.config(
  { ignores: ['build', 'dist', '**/node_modules'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      // Prettier leaves long strings and templates alone.
      'max-len': ['error', { code: 130 }],
      eqeqeq: ['error', 'smart'],
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommended],
    plugins: { local: { rules: { 'no-circles': noCircles(), 'use-load-module': useLoadModule } } },
    rules: {
      'local/no-circles': 'error',
      'local/use-load-module': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  // A text that is split in two loses its literal type, and with it the check of its placeholders.
  { files: ['src/messages/en/*.ts'], rules: { 'max-len': 'off' } },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  ...layering,
  // The command line reads its parts from disk, so there the loader matters only for pdf.js's polyfills.
  { files: ['src/cli/**/*.ts'], rules: { 'local/use-load-module': ['error', 'pdfjs-dist'] } },
  // A worker passes its errors on to the page.
  { files: ['src/**/*.worker.ts'], rules: { 'local/use-load-module': 'off' } },
  noToolNames,
);
