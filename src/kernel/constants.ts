// Both kernels import this file, so it must be valid AssemblyScript too.

/** How many layouts the SIMD kernel scores at once. */
export const LANES: number = 4;

/** How many layouts are copied into it at a time: a multiple of `LANES`. */
export const BATCH: number = 16;

/** Gives a search a slope to climb where every clipped secrecy rate is 0. */
export const TIE_BREAK: number = 1e-4;

/** The share of its power limit that an uplink user sends beside the closed-form beams. */
export const CLOSED_FORM_UPLINK_POWER: number = 0.5;

/** A zero-forcing receiver is a regularised inverse with this much weight on the channels. */
export const ZERO_FORCING_WEIGHT: number = 1e11;

/** The doubles in one entry of `Threatened.terms`, and of its `links`. */
export const TERM: number = 4;
export const LINK: number = 4;

/** Rows of `Swarm.bests`. The penalty can be below the SSR, so only the second never breaks the spacing. */
export const LEADER: number = 0;
export const FEASIBLE_LEADER: number = 1;
export const PERSONAL: number = 2;

/** How many past steps L-BFGS remembers. */
export const MEMORY = 6;
