// Both kernels import this file, so it must be valid AssemblyScript too.
// It turns the users' rates into what a search climbs (docs/solvers.md, "Fair objectives"). Call
// `beginReducing`, then `include` each user, and then ask for the value and the slopes.

/** How the users' rates are pooled. */
export const SUM: number = 0;
export const GEOMETRIC_MEAN: number = 1;
export const SMALLEST: number = 2;

/** The sharpness of the soft minimum while a search ranks its layouts. */
export const SEARCH_SHARPNESS: number = 8;

/** Under this share of its own rate, a user's secrecy counts by a curve that goes on below 0. */
const THIN: number = 0.02;
/** Keeps the logarithm of a silent user's rate finite. */
const SILENT: number = 1e-12;

/** A fair objective is climbed as its logarithm times this for each user, which changes about as much as the sum does. */
const WORTH: number = 1.0 / 3.0;

let pooling: number = 0;
let sharpness: number = 0;
let total: number = 0;
let weights: number = 0;
let users: number = 0;
let lowest: number = 0;

/**
 * The logarithm of a secrecy rate, as ln(carried) + ln(the share that is secret). That share hardly depends
 * on the user's own power, so an overheard user is shielded, and is not silenced and left without a slope.
 */
function utility(rate: number, carried: number): number {
  const secret = rate / (carried + SILENT);
  if (secret >= THIN) return Math.log(rate);
  return Math.log(((carried + SILENT) * THIN) / (2 - secret / THIN));
}

export function beginReducing(kind: number, beta: number): void {
  pooling = kind;
  sharpness = beta;
  total = weights = users = 0;
  lowest = Infinity;
}

/** `rate` is the secrecy rate before it is clipped at 0, and `carried` the user's own rate. */
export function include(rate: number, carried: number, weight: number): void {
  if (weight === 0) return;
  users += 1;
  weights += weight;
  if (pooling === SUM) total += weight * rate;
  else if (pooling === GEOMETRIC_MEAN) total += weight * utility(rate, carried);
  else {
    const own = utility(rate, carried) - Math.log(weight);
    if (own < lowest) {
      total = total * Math.exp(sharpness * (own - lowest)) + 1;
      lowest = own;
    } else total += Math.exp(sharpness * (lowest - own));
  }
}

export function reduced(): number {
  if (pooling === SUM || users === 0) return total;
  if (pooling === GEOMETRIC_MEAN) return (WORTH * users * total) / weights;
  return WORTH * users * (lowest - Math.log(total / users) / sharpness);
}

/** What `reduced` stands for, in bit/s/Hz. */
export function reducedRate(): number {
  return pooling === SUM || users === 0 ? total : Math.exp(reduced() / (WORTH * users));
}

function byUtility(rate: number, carried: number, weight: number): number {
  if (pooling === GEOMETRIC_MEAN) return (WORTH * users * weight) / weights;
  const own = utility(rate, carried) - Math.log(weight);
  return (WORTH * users * Math.exp(sharpness * (lowest - own))) / total;
}

/** The derivative of `reduced` by one user's `rate`. */
export function slopeByRate(rate: number, carried: number, weight: number): number {
  if (pooling === SUM || weight === 0) return weight;
  const thin = THIN * (carried + SILENT);
  return byUtility(rate, carried, weight) / (rate >= thin ? rate : 2 * thin - rate);
}

/** The derivative of `reduced` by one user's `carried`, with its `rate` held. */
export function slopeByCarried(rate: number, carried: number, weight: number): number {
  const thin = THIN * (carried + SILENT);
  if (pooling === SUM || weight === 0 || rate >= thin) return 0;
  return (byUtility(rate, carried, weight) * (1 - rate / (2 * thin - rate))) / (carried + SILENT);
}
