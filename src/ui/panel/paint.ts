/**
 * Paints a part of the page onto a canvas, from its computed styles. The usual way, through an SVG
 * image, needs data: addresses, which a strict content security policy refuses. It knows only what
 * our panels use: boxes, borders, plain gradients, text, canvases and basic SVG shapes.
 */
import { paintShape } from './paintShape';

type Pen = CanvasRenderingContext2D;

function fillOf(
  pen: Pen,
  style: CSSStyleDeclaration,
  box: DOMRect,
): string | CanvasGradient | null {
  const colours = style.backgroundImage.match(/rgba?\([^)]*\)/g) ?? [];
  if (colours.length < 2) return null;
  const { left, top, right, bottom } = box;
  const hatched = style.backgroundImage.startsWith('repeating');
  const reach = (box.width + box.height) / 2;
  const gradient = hatched
    ? pen.createLinearGradient(left, top, left + reach, top + reach)
    : style.backgroundImage.includes('to top')
      ? pen.createLinearGradient(left, bottom, left, top)
      : pen.createLinearGradient(left, top, right, top);
  const stops = hatched ? Math.max(2, Math.round(reach)) : colours.length;
  for (let i = 0; i < stops; i++)
    gradient.addColorStop(i / (stops - 1), colours[i % colours.length]);
  return gradient;
}

function paintBox(pen: Pen, style: CSSStyleDeclaration, box: DOMRect): void {
  const { left, top, right, bottom, width, height } = box;
  const corner = style.borderTopLeftRadius;
  pen.beginPath();
  pen.roundRect(
    left,
    top,
    width,
    height,
    (parseFloat(corner) || 0) * (corner.endsWith('%') ? width / 100 : 1),
  );
  for (const fill of [style.backgroundColor, fillOf(pen, style, box)]) {
    if (!fill) continue;
    pen.fillStyle = fill;
    pen.fill();
  }
  const [above, below] = [style.borderTopWidth, style.borderBottomWidth].map(parseFloat);
  if (above > 0 && below > 0) {
    Object.assign(pen, { strokeStyle: style.borderTopColor, lineWidth: above });
    return pen.stroke();
  }
  pen.fillStyle = above > 0 ? style.borderTopColor : style.borderBottomColor;
  pen.fillRect(left, above > 0 ? top : bottom - below, right - left, above || below);
}

function write(
  pen: Pen,
  text: string,
  style: CSSStyleDeclaration,
  { left, top, height }: DOMRect,
): void {
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = pen.measureText(text);
  const baseline = top + (height + ascent - descent) / 2;
  const halo = parseFloat(style.webkitTextStrokeWidth);
  Object.assign(pen, {
    fillStyle: style.color,
    strokeStyle: style.webkitTextStrokeColor,
    lineWidth: halo,
    lineJoin: 'round',
  });
  if (halo > 0) pen.strokeText(text, left, baseline);
  pen.fillText(text, left, baseline);
}

/** Word by word, since the page has already chosen where each goes. */
function paintText(pen: Pen, node: Text, style: CSSStyleDeclaration): void {
  const range = new Range();
  for (const { 0: word, index } of node.data.matchAll(/[^\s\p{Cc}]+/gu)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    write(pen, word, style, range.getBoundingClientRect());
  }
}

export function paint(pen: Pen, element: Element): void {
  const style = getComputedStyle(element);
  if (style.display === 'none' || element.matches('defs, marker, clipPath, details:not([open])'))
    return;
  const box = element.getBoundingClientRect();
  const visible = style.visibility === 'visible';
  pen.save();
  pen.globalAlpha *= Number(style.opacity);
  pen.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  const drawn = element instanceof SVGGraphicsElement && !(element instanceof SVGSVGElement);
  if (drawn) paintShape(pen, element, style);
  else if (element instanceof HTMLSelectElement) {
    if (visible) write(pen, element.selectedOptions[0]?.text ?? '', style, box);
  } else {
    if (visible) paintBox(pen, style, box);
    if (style.overflow !== 'visible') {
      pen.beginPath();
      pen.rect(box.left, box.top, box.width, box.height);
      pen.clip();
    }
    if (visible && element instanceof HTMLCanvasElement && element.width > 0)
      pen.drawImage(element, box.left, box.top, box.width, box.height);
  }
  if (!(element instanceof HTMLSelectElement)) {
    for (const child of element.childNodes) {
      if (child instanceof Element) paint(pen, child);
      else if (visible && !drawn && child instanceof Text) paintText(pen, child, style);
    }
  }
  pen.restore();
}
