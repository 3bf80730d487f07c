/** Polynomial sine, cosine and logarithm. */
import { add, div, mul, splat, sub } from './vector';

// Interpolants of sin(πr)/r, then cos(πr), at Chebyshev nodes in r² for |r| ≤ ½. Their errors are
// below 1e-7 and 1e-12. They live in memory because V8 rebuilds a vector constant at every use.
const SINGLE = memory.data<f32>(
  [
    3.141592640077203, -5.167710076668311, 2.5500773865288866, -0.5982904112834887,
    0.07765591227659434, 0.9999999530275123, -4.9347928024894605, 4.058410790762667,
    -1.3318729727880518, 0.21968242357661677,
  ],
  16,
);
const DOUBLE = memory.data<f64>(
  [
    3.141592653589635, -5.167712779988039, 2.550164035910038, -0.5992644339855964,
    0.08214479502165747, -0.007364006635946981, 0.0004474935561358477, 0.999999999999248,
    -4.934802200249853, 4.058712107537559, -1.3352623152630352, 0.23532543659420627,
    -0.02577631643387356, 0.0018399894252671333,
  ],
  16,
);

function coefficient<T>(i: i32): v128 {
  return v128.load_splat<T>((sizeof<T>() === 4 ? SINGLE : DOUBLE) + i * sizeof<T>());
}

function polynomial<T>(z: v128, cosine: bool): v128 {
  const at = cosine ? (sizeof<T>() === 4 ? 5 : 7) : 0;
  let y = coefficient<T>(at + 4);
  if (sizeof<T>() === 8) {
    y = add<T>(mul<T>(add<T>(mul<T>(coefficient<T>(at + 6), z), coefficient<T>(at + 5)), z), y);
  }
  y = add<T>(mul<T>(y, z), coefficient<T>(at + 3));
  y = add<T>(mul<T>(y, z), coefficient<T>(at + 2));
  y = add<T>(mul<T>(y, z), coefficient<T>(at + 1));
  return add<T>(mul<T>(y, z), coefficient<T>(at));
}

/** sin(πr) for |r| ≤ ½: the sine of half the angle of r turns. */
export function halfSine<T>(r: v128): v128 {
  return mul<T>(r, polynomial<T>(mul<T>(r, r), false));
}

/** cos(πr) for |r| ≤ ½. */
export function halfCosine<T>(r: v128): v128 {
  return polynomial<T>(mul<T>(r, r), true);
}

/** Turns less the nearest whole number. */
export function wrap<T>(turns: v128): v128 {
  return sub<T>(turns, v128.nearest<T>(turns));
}

/** log₂ of four positive singles: the exponent, plus an artanh series in the mantissa. */
export function log2Singles(x: v128): v128 {
  const SQRT_HALF_BITS = 0x3f3504f3;
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(SQRT_HALF_BITS)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const one = splat<f32>(1);
  const s = div<f32>(sub<f32>(mantissa, one), add<f32>(mantissa, one));
  const z = mul<f32>(s, s);
  let series = add<f32>(mul<f32>(splat<f32>(1.0 / 7), z), splat<f32>(1.0 / 5));
  series = add<f32>(mul<f32>(series, z), splat<f32>(1.0 / 3));
  series = add<f32>(mul<f32>(series, z), one);
  const fraction = mul<f32>(mul<f32>(s, series), splat<f32>(2 / Math.LN2));
  return add<f32>(f32x4.convert_i32x4_s(exponent), fraction);
}
