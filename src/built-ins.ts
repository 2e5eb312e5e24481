/** What pdf.js's polyfills replace in Node 20 and in older browsers, for features that neither it nor we use. */
const REPLACED: [owner: object, name: string][] = [
  [JSON, 'parse'],
  [JSON, 'stringify'],
  [Array.prototype, 'push'],
];

/**
 * Loads code that brings pdf.js, and puts the engine's own functions back. The replacements are many times slower,
 * for the page or program around us too.
 */
export async function keepingBuiltIns<Module>(load: () => Promise<Module>): Promise<Module> {
  const before = REPLACED.map(([owner, name]) => Reflect.get(owner, name) as unknown);
  try {
    return await load();
  } finally {
    REPLACED.forEach(([owner, name], i) => Reflect.set(owner, name, before[i]));
  }
}
