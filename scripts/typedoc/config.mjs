// `npm run docs` writes the API reference, one page for each entry of the package.
import { OptionDefaults } from 'typedoc';
import { ELEMENT_TAGS } from './custom-elements.mjs';

export default {
  name: 'API reference',
  entryPoints: ['index', 'control', 'core', 'formats', 'geodesy', 'drawing', 'depth', 'languages'].map(
    (name) => `../../src/${name}.ts`,
  ),
  tsconfig: '../../tsconfig.json',
  out: '../../docs/api',
  plugin: ['typedoc-plugin-markdown', './custom-elements.mjs', './short-types.mjs'],
  blockTags: [...OptionDefaults.blockTags, ...ELEMENT_TAGS],
  excludeInternal: true,
  excludeExternals: true,
  excludeProtected: true,
  // Line numbers would change the pages at every edit.
  disableSources: true,
  skipErrorChecking: true,
  validation: { notExported: false },
  sort: ['source-order'],
  sortEntryPoints: false,
  logLevel: 'Warn',
  readme: 'none',
  router: 'module',
  entryFileName: 'index',
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  propertyMembersFormat: 'table',
  typeDeclarationFormat: 'table',
  typeDeclarationVisibility: 'compact',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true, hideDefaults: true },
};
