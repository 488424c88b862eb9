import { gzipSync } from 'node:zlib';

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;

/** Prints the gzipped size of the entry, with all that it imports statically. */
export const printSize = (label) => ({
  name: 'print-size',
  writeBundle(_options, bundle) {
    const loaded = new Set(Object.values(bundle).filter((chunk) => chunk.isEntry));
    for (const chunk of loaded) chunk.imports.forEach((name) => loaded.add(bundle[name]));
    const bytes = [...loaded].reduce((sum, chunk) => sum + gzippedSize(chunk.code), 0);
    console.error(`${label}: ${(bytes / 1000).toFixed(1)} KB gzipped`);
  },
});
