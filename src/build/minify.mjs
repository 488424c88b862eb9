import { minify as minifyCode } from '@swc/core';
import { COMPRESS } from '../../worker/build/built-text.mjs';

export const minify = () => ({
  name: 'minify',
  async renderChunk(code, _chunk, { format }) {
    // ASCII only, so that a server or page with another charset cannot garble it.
    const options = { module: format === 'es', ecma: 2022, compress: COMPRESS, mangle: true, format: { asciiOnly: true } };
    return (await minifyCode(code, options)).code;
  },
});

/** Imports a style sheet as a minified string. */
export const css = () => ({
  name: 'css',
  transform(source, id) {
    if (!id.endsWith('.css')) return null;
    const text = source.replace(/\/\*[^]*?\*\//g, '').replace(/\s+/g, ' ').replace(/ ?([{};,]) ?|(:) /g, '$1$2').replaceAll(';}', '}');
    return `export default ${JSON.stringify(text.trim())};`;
  },
});
