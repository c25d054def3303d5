import { minify } from 'terser';

/**
 * A Rollup plugin that writes each numeric constant into the places where it is used. An engine can do that
 * only while the constant stays a `const`, and applications' bundlers make it a `var`. Names and layout stay.
 */
export function inlineConstants() {
  return {
    name: 'inline-constants',
    async renderChunk(code) {
      const result = await minify(code, {
        module: true,
        compress: {
          defaults: false,
          evaluate: true,
          reduce_vars: true,
          unused: true,
          keep_fnames: true,
          passes: 2,
        },
        mangle: false,
        format: { beautify: true, indent_level: 2, comments: false, preserve_annotations: true },
      });
      return result.code;
    },
  };
}
