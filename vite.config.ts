/** Five builds: the hosted app (default), and the modes `single`, `offline` (the service worker), `cli` and `library`. */
import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** Every browser that runs the app reads WOFF2, so KaTeX's older font formats need not ship. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (code, id) =>
    /katex(\.min)?\.css$/.test(id)
      ? code.replaceAll(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, '')
      : null,
};

const inlineIcon: Plugin = {
  name: 'inline-icon',
  transformIndexHtml: {
    order: 'pre',
    handler: (html) =>
      html
        .replace(/<link rel="manifest".*/, '')
        .replace(
          '/icon.svg',
          `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`,
        ),
  },
};

/** The oldest browsers, as index.html and docs/hosting.md name them. */
const target = ['chrome111', 'edge111', 'firefox121', 'safari16.2'];

/** Our JSX runtime, whose text survives a browser's translation. */
const JSX = 'translatable-jsx';

const page = (single: boolean): UserConfig => ({
  base: './',
  // plotly.js expects Node's `global`.
  define: { global: 'globalThis', SINGLE_FILE: JSON.stringify(single) },
  worker: { format: 'iife' },
  resolve: {
    // From file:// a worker can only start from inlined code.
    alias: [
      ...(single ? [{ find: /\?worker$/, replacement: '?worker&inline' }] : []),
      // jsPDF loads these only to draw HTML and SVG its own way, which we never ask of it.
      {
        find: /^(html2canvas|dompurify|canvg)$/,
        replacement: fileURLToPath(new URL('src/ui/print/unused.ts', import.meta.url)),
      },
      { find: JSX, replacement: fileURLToPath(new URL('src/ui/jsx', import.meta.url)) },
    ],
  },
});

/** Vite lists the licences of the page's libraries, and not of those that only a worker has. */
const inWorkers = new Set<string>();
const noteLibraries: Plugin = {
  name: 'note-libraries',
  moduleParsed({ id }) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
    if (folder) inWorkers.add(folder);
  },
};
const workerLicences: Plugin = {
  name: 'worker-licences',
  writeBundle() {
    for (const folder of inWorkers) {
      const { name, version, license } = JSON.parse(
        readFileSync(`${folder}/package.json`, 'utf8'),
      ) as Record<string, string>;
      if (readFileSync('dist/licenses.md', 'utf8').includes(`## ${name} - `)) continue;
      const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
      appendFileSync(
        'dist/licenses.md',
        `\n## ${name} - ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`,
      );
    }
  },
};

const hosted: UserConfig = {
  ...page(false),
  worker: { format: 'iife', plugins: () => [noteLibraries] },
  build: {
    target,
    // A strict content security policy refuses data: addresses.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
  },
  plugins: [react({ jsxImportSource: JSX }), woff2Only, workerLicences],
};

const single: UserConfig = {
  ...page(true),
  publicDir: false,
  build: { target, outDir: 'dist/single', reportCompressedSize: false },
  plugins: [
    react({ jsxImportSource: JSX }),
    woff2Only,
    inlineIcon,
    viteSingleFile(),
    {
      name: 'name-the-file',
      closeBundle() {
        renameSync('dist/single/index.html', 'dist/ma-lab.html');
        rmSync('dist/single', { recursive: true });
      },
    },
  ],
};

/** It lists what the other two builds have made, so it comes after them. */
function offline(): UserConfig {
  const assets = readdirSync('dist/assets').map((name) => `assets/${name}`);
  const files = ['index.html', 'icon.svg', 'manifest.webmanifest', ...assets];
  const hash = createHash('sha256');
  for (const file of [...files, 'ma-lab.html']) hash.update(readFileSync(`dist/${file}`));
  return {
    publicDir: false,
    define: {
      FILES: JSON.stringify(files),
      RELEASE: JSON.stringify(hash.digest('hex').slice(0, 16)),
    },
    build: {
      target,
      emptyOutDir: false,
      lib: {
        entry: 'src/offline/serviceWorker.ts',
        formats: ['iife'],
        name: 'offline',
        fileName: () => 'sw.js',
      },
    },
  };
}

const commandLine: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'bin',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'ma-lab.js', postBanner: '#!/usr/bin/env node' } },
  },
};

/** One module, with its libraries inside.  */
const library: UserConfig = {
  publicDir: false,
  build: {
    target: [...target, 'node20'],
    outDir: 'lib',
    minify: false,
    lib: { entry: 'src/library/index.ts', formats: ['es'], fileName: 'index' },
  },
};

export default defineConfig(({ command, mode }) => ({
  logLevel: command === 'build' ? 'warn' : 'info',
  ...(mode === 'offline' ? offline() : ({ single, cli: commandLine, library }[mode] ?? hosted)),
}));
