/** Copies what the page has drawn, as plain SVG at another size. Its text keeps the size for print. */
import { type Box, FONT, image, tag, text } from './markup';

const GEOMETRY = [
  'd',
  'points',
  'x',
  'y',
  'width',
  'height',
  'rx',
  'cx',
  'cy',
  'r',
  'x1',
  'y1',
  'x2',
  'y2',
];
const PAINT = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'stroke-linecap',
  'stroke-linejoin',
];

/** Any CSS colour as rgb() or rgba(), which is all that other programs read. */
function plainColour(colour: string): string {
  if (/^(none|rgb)/.test(colour)) return colour;
  const pen = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  const [r, g, b, a] = pen.getImageData(0, 0, 1, 1).data;
  return `rgba(${r}, ${g}, ${b}, ${a / 255})`;
}

function shapeOf(
  element: SVGGeometryElement,
  style: CSSStyleDeclaration,
  { a, b, c, d, e, f }: DOMMatrix,
  opacity: number,
): string {
  const painted = PAINT.map((name) => {
    const value = style.getPropertyValue(name).replace(/^currentcolor$/i, style.color);
    return [name, name === 'fill' || name === 'stroke' ? plainColour(value) : value];
  });
  const scale = Math.hypot(a, b);
  const given = parseFloat(style.strokeWidth.replace('calc(', '')) || 0;
  const width = style.vectorEffect === 'non-scaling-stroke' ? (0.6 * given) / scale : given;
  const dashes = style.strokeDasharray.match(/[\d.]+/g);
  return tag(element.localName, {
    ...(Object.fromEntries([
      ...GEOMETRY.map((name) => [name, element.getAttribute(name) ?? undefined]),
      ...painted,
    ]) as Record<string, string>),
    'stroke-width': Math.max(width, 0.3 / scale),
    'stroke-dasharray': dashes?.join(),
    opacity: opacity < 1 ? opacity : undefined,
    transform: `matrix(${[a, b, c, d, e, f].join(' ')})`,
  });
}

/** The canvases, shapes and SVG text within `root`, fitted to `box`, but for those that match `without`. */
export function traced(root: Element, box: Box, without: string): string {
  const from = root.getBoundingClientRect();
  const toBox = new DOMMatrix()
    .translate(box.left, box.top)
    .scale(box.width / from.width)
    .translate(-from.left, -from.top);
  const boxOf = (element: Element): Box => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const { x, y } = toBox.transformPoint({ x: left, y: top });
    return { left: x, top: y, width: toBox.a * width, height: toBox.a * height };
  };
  const copy = (element: Element, above: number): string => {
    const style = getComputedStyle(element);
    if (
      style.display === 'none' ||
      style.visibility !== 'visible' ||
      element.matches(`defs, marker, clipPath, ${without}`)
    )
      return '';
    if (element instanceof HTMLCanvasElement)
      return element.width > 0 ? image(element, boxOf(element)) : '';
    const opacity = above * Number(style.opacity);
    if (element instanceof SVGGeometryElement) {
      const { a, b, c, d, e, f } = element.getScreenCTM() as DOMMatrix;
      return shapeOf(element, style, toBox.multiply(new DOMMatrix([a, b, c, d, e, f])), opacity);
    }
    if (!(element instanceof SVGTextElement))
      return [...element.children].map((child) => copy(child, opacity)).join('');
    const { left, top, width, height } = boxOf(element);
    const anchor = style.textAnchor;
    return text(
      element.textContent,
      left + width * ({ middle: 0.5, end: 1 }[anchor] ?? 0),
      Math.max(top + height / 2, box.top + FONT.size / 2),
      anchor,
    );
  };
  return [...root.children].map((child) => copy(child, 1)).join('');
}
