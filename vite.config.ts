/** Three builds: the hosted app (default), the single file (`--mode single`) and the command line. */
import { readFileSync, renameSync, rmSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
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
      html.replace(
        '/icon.svg',
        `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`,
      ),
  },
};

const page = (single: boolean): UserConfig => ({
  base: './',
  // plotly.js expects Node's `global`.
  define: { global: 'globalThis', SINGLE_FILE: JSON.stringify(single) },
  worker: { format: 'iife' },
  resolve: {
    // From file:// a worker can only start from inlined code.
    alias: single ? [{ find: /\?worker$/, replacement: '?worker&inline' }] : [],
  },
});

const hosted: UserConfig = {
  ...page(false),
  build: {
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
  },
  plugins: [
    react(),
    woff2Only,
    VitePWA({
      registerType: 'autoUpdate',
      injectRegister: false,
      manifest: {
        name: 'Movable Antenna Lab',
        short_name: 'MA Lab',
        theme_color: '#f3f4f6',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        globPatterns: ['**/*.{js,css,html,svg,woff2}'],
        navigateFallbackDenylist: [/ma-lab\.html/, /\/schemas\//],
        skipWaiting: true,
        clientsClaim: true,
      },
    }),
  ],
};

const single: UserConfig = {
  ...page(true),
  publicDir: false,
  build: { outDir: 'dist/single', reportCompressedSize: false },
  plugins: [
    react(),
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

export default defineConfig(({ command, mode }) => ({
  logLevel: command === 'build' ? 'warn' : 'info',
  ...({ single, cli: commandLine }[mode] ?? hosted),
}));
