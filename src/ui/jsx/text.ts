/**
 * Text that survives a browser's translation. A translator swaps each text node for an element of its
 * own, and React would then write to a node that has left the page, or throw on removing it. Only an
 * element's one text is safe, because React sets that through the element. So every element's
 * neighbouring texts are joined, and any that has a sibling gets an element of its own.
 */
import { createElement, Fragment, type ReactNode } from 'react';

/** Units, symbols and the short names of nodes and methods. */
const VERBATIM =
  /(bit\/s\/Hz|m\/s|[\d.]*λ(?:\/\d+)?|\b(?:dBm?|[GM]Hz|mW|cm|ms|[DUE]\d+|SSR|SINR|SCA|MVPSO|PSO|APO|FPA|NoAN|ZF|HD|RP|AS|SI)\b)/;
const WORD = /\p{L}{2}/u;

/** Their content must stay a plain text. */
const PLAIN = new Set(['option', 'textarea', 'title', 'style']);
const VERBATIM_TAGS = new Set(['kbd', 'sub']);
const SVG_TEXT = new Set(['text', 'tspan']);

function isText(node: unknown): node is string | number {
  return typeof node === 'string' || typeof node === 'number';
}

function hasText(node: unknown): boolean {
  return isText(node) || (Array.isArray(node) && node.some(hasText));
}

function isNothing(node: unknown): boolean {
  return node === null || node === undefined || typeof node === 'boolean';
}

/** A run of texts takes the place of its first, and every other child keeps its index, and so its state. */
function joined(children: unknown[]): unknown[] {
  const result = [...children];
  let first = -1;
  children.forEach((child, i) => {
    if (!isText(child)) first = isNothing(child) ? first : -1;
    else if (first < 0) result[(first = i)] = String(child);
    else [result[first], result[i]] = [`${result[first] as string}${child}`, null];
  });
  return result;
}

function wrapped(text: string, tag: string, key: number): ReactNode {
  const parts = text.split(VERBATIM);
  const piece = (part: string, i: number, verbatim: boolean): ReactNode =>
    part === ''
      ? null
      : createElement(tag, { key: i, translate: verbatim ? 'no' : undefined }, part);
  if (parts.length === 1) return piece(text, key, false);
  return createElement(
    Fragment,
    { key },
    parts.map((part, i) => piece(part, i, i % 2 === 1)),
  );
}

function withoutLooseText(children: unknown, tag: string, key = 0): unknown {
  if (isText(children)) return wrapped(String(children), tag, key);
  return Array.isArray(children)
    ? joined(children).map((child, i) => withoutLooseText(child, tag, i))
    : children;
}

export function translatable(type: unknown, props: { children?: unknown }): object {
  const { children } = props;
  if ((typeof type !== 'string' && type !== Fragment) || !hasText(children)) return props;
  const tag = SVG_TEXT.has(type as string) ? 'tspan' : 'bdi';
  const present = Array.isArray(children)
    ? joined(children).filter((child) => !isNothing(child))
    : [children];
  if (type === Fragment || present.length !== 1 || !isText(present[0]))
    return { ...props, children: withoutLooseText(children, tag) };

  const text = String(present[0]);
  const parts = text.split(VERBATIM);
  if (VERBATIM_TAGS.has(type as string) || !parts.some((part, i) => i % 2 === 0 && WORD.test(part)))
    return { translate: 'no', ...props, children: text };
  return {
    ...props,
    children: parts.length === 1 || PLAIN.has(type as string) ? text : wrapped(text, tag, 0),
  };
}
