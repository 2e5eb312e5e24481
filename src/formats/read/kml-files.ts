import type { Document } from '@xmldom/xmldom';
import { sniff } from '../sniff.js';
import { baseName, type InputFile, type ReadContext } from './context.js';
import { elementsIn, parseXml, textIn } from './xml.js';

// The files that a KML names: its pictures, and the other KML files in its KMZ.

export type FileFinder = (href: string, from: InputFile) => InputFile | undefined;
export type KmlFile = { file: InputFile; document: Document };

function keyOf(path: string): string {
  const steps: string[] = [];
  for (const step of path.normalize().toLowerCase().split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Looks in the KML's own archive first. Tiles share their names, so a name alone counts only if one file has it. */
export function fileFinder({ archive }: InputFile, { files }: ReadContext): FileFinder {
  const own = files.filter((file) => file.archive === archive);
  const byPath = new Map(own.map((file) => [keyOf(file.name), file]));
  return (href, from) => {
    const path = href.replace(/(%[\da-f]{2})+/gi, (escaped) => new URLSearchParams(`a=${escaped}`).get('a')!);
    const exact = byPath.get(keyOf(`${from.name}/../${path}`)) ?? byPath.get(keyOf(path));
    if (exact) return exact;
    const wanted = keyOf(baseName(path.replace(/\?.*/, '')));
    return [own, files]
      .map((list) => list.filter(({ name }) => keyOf(baseName(name)) === wanted))
      .find((namesakes) => namesakes.length === 1)?.[0];
  };
}

/** A KML and, once each, those in its archive that its links lead to. */
export function linkedFiles(root: InputFile, find: FileFinder, { note }: ReadContext): KmlFile[] {
  const files = new Set([root]);
  const found: KmlFile[] = [];
  // A set's loop also visits what is added meanwhile.
  for (const file of files) {
    const document = parseXml(file.bytes);
    found.push({ file, document });
    for (const link of elementsIn(document, 'NetworkLink')) {
      const href = textIn(elementsIn(link, 'Link')[0] ?? elementsIn(link, 'Url')[0], 'href');
      const next = root.archive && !/^https?:/i.test(href) ? find(href, file) : undefined;
      if (next && next.archive === root.archive && sniff(next.bytes).format === 'application/kml')
        files.add(next);
      else note('read.linksNotFollowed');
    }
  }
  return found;
}
