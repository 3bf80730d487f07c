/** Lane-wise arithmetic, for four singles (T = f32) or two doubles (T = f64). */

export function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

export function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

export function mul<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

export function div<T>(a: v128, b: v128): v128 {
  return v128.div<T>(a, b);
}

export function splat<T>(value: f64): v128 {
  return v128.splat<T>(<T>value);
}

/** a·b + c·d */
export function sumOfProducts<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, b), v128.mul<T>(c, d));
}

/** a·b − c·d */
export function differenceOfProducts<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.sub<T>(v128.mul<T>(a, b), v128.mul<T>(c, d));
}
