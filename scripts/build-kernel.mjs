// Compiles src/kernel/assembly to WebAssembly and wraps it in a module, so that the page, the
// single-file build and the command line all load it the same way, with no fetch.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

let binary;
const { error } = await asc.main(
  [
    'src/kernel/assembly/index.ts',
    ...['--outFile', 'kernel.wasm', '--enable', 'simd', '--runtime', 'stub'],
    ...['-O3', '--noAssert', '--use', 'abort='],
    // AS112 warns of vectors passed to JavaScript, but fires between our own files too.
    ...['--disableWarning', '112'],
  ],
  {
    stderr: process.stderr,
    writeFile: (name, contents) => {
      if (name.endsWith('.wasm')) binary = contents;
    },
  },
);
if (error) {
  console.error(error.message);
  process.exit(1);
}

// V8 does not inline WebAssembly calls, and asc leaves helpers with loops as calls.
const module = binaryen.readBinary(binary);
module.setFeatures(
  binaryen.Features.SIMD128 |
    binaryen.Features.BulkMemory |
    binaryen.Features.BulkMemoryOpt |
    binaryen.Features.MutableGlobals |
    binaryen.Features.NontrappingFPToInt |
    binaryen.Features.SignExt,
);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setFlexibleInlineMaxSize(120);
binaryen.setAllowInliningFunctionsWithLoops(true);
module.optimize();
if (!module.validate()) process.exit(1);

mkdirSync('src/kernel/generated', { recursive: true });
writeFileSync(
  'src/kernel/generated/wasm.ts',
  `export const WASM_BASE64: string = '${Buffer.from(module.emitBinary()).toString('base64')}';\n`,
);
