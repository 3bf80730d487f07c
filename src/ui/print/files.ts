/** A figure as an SVG file or a PDF file, each with its font inside. */
import fontUrl from '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?url';
import type { Figure } from './figure';
import { FONT, rect, tag } from './markup';

async function fontInBase64(): Promise<string> {
  // The one-file app has the font in its address.
  if (fontUrl.startsWith('data:')) return fontUrl.slice(fontUrl.indexOf(',') + 1);
  const response = await fetch(fontUrl);
  if (!response.ok)
    throw new Error('The font could not be loaded. Reload the page, and try again.');
  return btoa(
    Array.from(new Uint8Array(await response.arrayBuffer()), (byte) =>
      String.fromCharCode(byte),
    ).join(''),
  );
}

function markupOf({ markup, width, height }: Figure, head = ''): string {
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width: `${width / 72}in`,
      height: `${(height / 72).toFixed(4)}in`,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': `${FONT.family}, Arial, sans-serif`,
      'font-size': FONT.size,
    },
    head + rect({ left: 0, top: 0, width, height }, { fill: '#fff' }) + withAttributes(markup),
  );
}

/** plotly styles its shapes inline, which a strict content security policy refuses, and some drawing programs ignore. */
function withAttributes(markup: string): string {
  return markup.replaceAll(/<\w+ [^<>]*?\bstyle="[^"]*"[^<>]*>/g, (opening) =>
    opening.replace(/ style="([^"]*)"/, (_, style: string) =>
      [...style.matchAll(/([\w-]+): *([^;]+)/g)]
        .filter(
          ([, name]) =>
            /^(fill|stroke|opacity|font-size|display)/.test(name) && !opening.includes(` ${name}=`),
        )
        .map(([, name, value]) => ` ${name}="${value.replaceAll('px', '')}"`)
        .join(''),
    ),
  );
}

export async function svgOf(figure: Figure): Promise<Blob> {
  const face = `<style>@font-face{font-family:${FONT.family};src:url(data:font/ttf;base64,${await fontInBase64()})}</style>`;
  return new Blob([markupOf(figure, face)], { type: 'image/svg+xml' });
}

export async function pdfOf(figure: Figure): Promise<Blob> {
  const [{ jsPDF }, { svg2pdf }, font] = await Promise.all([
    import('jspdf'),
    import('svg2pdf.js'),
    fontInBase64(),
  ]);
  const { width, height } = figure;
  const pdf = new jsPDF({
    unit: 'pt',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  });
  pdf.addFileToVFS('font.ttf', font);
  pdf.addFont('font.ttf', FONT.family, 'normal');
  pdf.setFont(FONT.family);
  const drawing = new DOMParser().parseFromString(
    markupOf(figure),
    'image/svg+xml',
  ).documentElement;
  await svg2pdf(drawing, pdf, { width, height });
  return pdf.output('blob');
}
