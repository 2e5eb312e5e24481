import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LICENCE_FILE = /^(licen[cs]e|notice|copying)/i;

/** Folders within a package that hold the licences of what it has taken in from others. */
const INNER_FOLDERS = { 'pdfjs-dist': ['wasm', 'standard_fonts', 'cmaps'], 'libheif-js': ['libheif-wasm'] };

const REMARKS = {
  'libheif-js':
    'vendor/libheif.js is an unchanged copy of libheif-wasm/libheif-bundle.mjs from this package, and may be\n' +
    'replaced by another build. It holds libheif and libde265, both under the LGPL 3, which with the GPL 3 follows.\n' +
    'Sources: https://github.com/catdad-experiments/libheif-js, https://github.com/strukturag/libheif and\n' +
    'https://github.com/strukturag/libde265.',
};

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = ['', ...(INNER_FOLDERS[name] ?? [])].flatMap((inner) =>
    readdirSync(join(folder, inner))
      .filter((file) => LICENCE_FILE.test(file))
      .map(
        (file) =>
          (inner ? `${inner}/${file}:\n\n` : '') + readFileSync(join(folder, inner, file), 'utf8').trim(),
      ),
  );
  return `${[`${name} ${version} (${license})`, REMARKS[name] ?? [], texts].flat().join('\n\n')}\n`;
}

/** Writes the licences of the packages that a build holds code or data of. */
export function licences() {
  return {
    name: 'licences',
    generateBundle(_, bundle) {
      const folders = Object.values(bundle)
        .flatMap((file) => file.moduleIds ?? file.originalFileNames)
        .flatMap((id) => this.getModuleInfo(id)?.meta.holds ?? id)
        .flatMap(
          (id) =>
            /^\0?(?:text:|bytes:|cmaps:|worker:)?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(
              id,
            )?.[1] ?? [],
        );
      const source = [...new Set(folders)]
        .sort()
        .map(notice)
        .join(`\n${'-'.repeat(79)}\n\n`);
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
    },
  };
}
