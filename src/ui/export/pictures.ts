/** Saves a panel as a picture, on white whatever the theme. */
import { InputError } from '../../model/errors';
import { charts, layoutOf, plain, printable } from '../plot/chart';
import { download } from './download';

const SVG = 'http://www.w3.org/2000/svg';
const PNG_SCALE = 2;

interface Drawing {
  markup: string;
  width: number;
  height: number;
}

/** Lays drawings side by side, four to a row, above the panel's key if it has one. */
function sheetOf(drawings: Drawing[], panel: HTMLElement): Drawing {
  const key = plain(panel.querySelector('[data-key]')?.textContent ?? '');
  const columns = Math.min(4, drawings.length);
  const cell = drawings[0];
  const width = Math.max(columns * cell.width, key ? 720 : 0);
  const height = Math.ceil(drawings.length / columns) * cell.height + (key ? 30 : 0);
  const placed = drawings.map(
    ({ markup }, i) =>
      `<g transform="translate(${(i % columns) * cell.width} ${Math.floor(i / columns) * cell.height})">${markup}</g>`,
  );
  const root = `<svg xmlns="${SVG}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Arial, sans-serif" color="#1c2433">`;
  return {
    markup: `${root}<rect width="100%" height="100%" fill="#fff"/>${placed.join('')}<text x="12" y="${height - 10}" font-size="14">${key}</text></svg>`,
    width,
    height,
  };
}

/** Draws a plot afresh at a size for print, with its title, and with the legend's choices kept. */
async function plotDrawing(element: Element): Promise<Drawing[]> {
  const chart = charts.get(element);
  if (!chart) return [];
  const { default: plotly } = await import('../plot/plotly');
  const [width, height] = chart.legend === 'beside' ? [900, 600] : [560, 400];
  const notes = chart.notes ?? [];
  const layout = layoutOf(chart, width, height, 17, true);
  const title = {
    text: plain(chart.title),
    font: { size: 16, color: '#1c2433' },
    x: 0.02,
    y: 1 - 24 / height,
    yanchor: 'top' as const,
    subtitle: { text: notes.map(plain).join('<br>'), font: { size: 11 } },
  };
  const data = (element as { data?: typeof chart.traces }).data ?? chart.traces;
  const url = await plotly.toImage(
    {
      data: data.filter((trace) => trace.visible !== 'legendonly'),
      layout: {
        ...layout,
        title,
        margin: { ...layout.margin, t: 70 + 14 * notes.length },
        paper_bgcolor: '#fff',
      },
    },
    { format: 'svg', width, height },
  );
  return [{ markup: decodeURIComponent(url.slice(url.indexOf(',') + 1)), width, height }];
}

function ownDrawing(element: SVGSVGElement): Drawing {
  const [width, height] = [2 * element.viewBox.baseVal.width, 2 * element.viewBox.baseVal.height];
  const copy = element.cloneNode(true) as SVGSVGElement;
  copy.setAttribute('width', String(width));
  copy.setAttribute('height', String(height));
  return { markup: new XMLSerializer().serializeToString(copy), width, height };
}

async function vectorDrawings(panel: HTMLElement): Promise<Drawing[]> {
  const plots = await Promise.all([...panel.querySelectorAll('[data-chart]')].map(plotDrawing));
  return [
    ...plots.flat(),
    ...[...panel.querySelectorAll<SVGSVGElement>('[data-drawing]')].map(ownDrawing),
  ];
}

export async function saveSvg(panel: HTMLElement, name: string): Promise<void> {
  const drawings = await vectorDrawings(panel);
  if (drawings.length === 0) throw new InputError('There is no plot to save yet.');
  download(`${name}.svg`, sheetOf(drawings, panel).markup, 'image/svg+xml');
}

async function dataUrlOf(url: string): Promise<string> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  return `data:font/woff2;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** The page's styles as they apply now. A picture cannot fetch, so the fonts in use are inlined. */
async function pageStyles(): Promise<string> {
  const unquoted = (family: string): string => family.replaceAll('"', '');
  const inUse = new Set(
    [...document.fonts]
      .filter((font) => font.status === 'loaded')
      .map((font) => unquoted(font.family)),
  );
  const rules = [...document.styleSheets].flatMap((sheet) =>
    [...sheet.cssRules].map(async (rule) => {
      if (rule instanceof CSSMediaRule)
        return matchMedia(rule.conditionText).matches
          ? [...rule.cssRules].map((inner) => inner.cssText).join('')
          : '';
      if (!(rule instanceof CSSFontFaceRule)) return rule.cssText;
      const source = /url\("?([^")]+)/.exec(rule.cssText)?.[1];
      if (!source || !inUse.has(unquoted(rule.style.getPropertyValue('font-family')))) return '';
      return source.startsWith('data:')
        ? rule.cssText
        : rule.cssText.replace(
            source,
            await dataUrlOf(new URL(source, sheet.href ?? location.href).href),
          );
    }),
  );
  return (await Promise.all(rules)).join('\n');
}

/** The panel's own markup inside an SVG, in the light theme and without its buttons. */
async function panelDrawing(panel: HTMLElement): Promise<Drawing> {
  const { width, height } = panel.getBoundingClientRect();
  const copy = panel.cloneNode(true) as HTMLElement;
  const canvases = [...panel.querySelectorAll('canvas')];
  copy.querySelectorAll('canvas').forEach((canvas, i) => {
    const image = Object.assign(document.createElement('img'), {
      src: canvases[i].toDataURL(),
      className: canvas.className,
    });
    image.style.cssText = `position: absolute; left: 0; top: 0; ${canvas.style.cssText}`;
    canvas.replaceWith(image);
  });
  const selects = [...panel.querySelectorAll('select')];
  copy.querySelectorAll('select').forEach((select, i) => {
    select.replaceWith(
      Object.assign(document.createElement('span'), {
        textContent: selects[i].selectedOptions[0]?.text,
      }),
    );
  });
  for (const control of copy.querySelectorAll<HTMLElement>(
    '.menu, .tools, .inspector, .map-key .lucide, .tabs [aria-current=false]',
  ))
    control.style.visibility = 'hidden';
  copy.style.cssText = `width: ${width}px; height: ${height}px; border-color: transparent`;
  const page = Object.assign(document.createElement('div'), { className: 'exported' });
  page.dataset.theme = 'light';
  const styles = `${await pageStyles()} :root { font-size: ${getComputedStyle(document.documentElement).fontSize} } .exported { background: #fff }`;
  page.append(Object.assign(document.createElement('style'), { textContent: styles }), copy);
  const markup = `<svg xmlns="${SVG}" width="${width}" height="${height}"><foreignObject width="100%" height="100%">${new XMLSerializer().serializeToString(page)}</foreignObject></svg>`;
  return { markup, width, height };
}

export async function savePng(panel: HTMLElement, name: string): Promise<void> {
  const vectors = await vectorDrawings(panel);
  const { markup, width, height } =
    vectors.length > 0 ? sheetOf(vectors, panel) : await panelDrawing(panel);
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(printable(markup))}`,
  });
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round(PNG_SCALE * width), Math.round(PNG_SCALE * height));
  const pen = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${name}.png`, await canvas.convertToBlob());
}
