/** Paints one SVG element, and leaves its clip path in force for its children. */

function outlineOf(element: Element): Path2D | null {
  const number = (name: string): number => parseFloat(element.getAttribute(name) ?? '0');
  const points = element.getAttribute('points');
  const path = new Path2D();
  if (element instanceof SVGCircleElement)
    path.arc(number('cx'), number('cy'), number('r'), 0, 2 * Math.PI);
  else if (element instanceof SVGRectElement)
    path.roundRect(number('x'), number('y'), number('width'), number('height'), number('rx'));
  else if (element instanceof SVGLineElement)
    return new Path2D(`M${number('x1')} ${number('y1')}L${number('x2')} ${number('y2')}`);
  else if (points)
    return new Path2D(`M${points}${element instanceof SVGPolygonElement ? 'Z' : ''}`);
  else
    return element instanceof SVGPathElement ? new Path2D(element.getAttribute('d') ?? '') : null;
  return path;
}

/** The element's own pieces of text, each with where it starts. */
function* piecesOf(
  element: SVGTextContentElement,
): Generator<[text: string, x: number, y: number]> {
  let at = 0;
  for (const child of element.childNodes) {
    const text = child.textContent ?? '';
    if (child instanceof Text && text.trim() && at < element.getNumberOfChars()) {
      const { x, y } = element.getStartPositionOfChar(at);
      yield [text, x, y];
    }
    at += text.length;
  }
}

export function paintShape(
  pen: CanvasRenderingContext2D,
  element: SVGGraphicsElement,
  style: CSSStyleDeclaration,
): void {
  const toScreen = element.getScreenCTM();
  if (!toScreen) return;
  const page = pen.getTransform();
  const alpha = pen.globalAlpha;
  pen.transform(toScreen.a, toScreen.b, toScreen.c, toScreen.d, toScreen.e, toScreen.f);
  const clip = document.getElementById(
    /#([\w-]+)/.exec(style.clipPath)?.[1] ?? '',
  )?.firstElementChild;
  const clipped = clip && outlineOf(clip);
  if (clipped) pen.clip(clipped);

  const outline = outlineOf(element);
  const pieces = element instanceof SVGTextContentElement ? [...piecesOf(element)] : [];
  const width = parseFloat(style.strokeWidth.replace('calc(', ''));
  Object.assign(pen, {
    lineWidth: width,
    lineCap: style.strokeLinecap,
    lineJoin: style.strokeLinejoin,
  });
  pen.setLineDash(style.strokeDasharray.split(',').map(parseFloat).filter(Number.isFinite));
  for (const part of style.paintOrder.startsWith('stroke')
    ? (['stroke', 'fill'] as const)
    : (['fill', 'stroke'] as const)) {
    if (
      style[part] === 'none' ||
      style.visibility !== 'visible' ||
      (part === 'stroke' && !(width > 0))
    )
      continue;
    pen[`${part}Style`] = style[part] === 'currentcolor' ? style.color : style[part];
    pen.globalAlpha = alpha * Number(style[`${part}Opacity`]);
    if (outline) pen[part](outline);
    for (const piece of pieces) pen[`${part}Text`](...piece);
  }
  pen.setLineDash([]);
  pen.globalAlpha = alpha;
  pen.setTransform(page);
}
