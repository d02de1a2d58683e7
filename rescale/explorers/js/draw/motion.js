/** @type {(x: number, low: number, high: number) => number} */
export const clamp = (x, low, high) => Math.min(high, Math.max(low, x));

/** Rises smoothly from 0 to 1 as f goes from `from` to `to`. @type {(f: number, from?: number, to?: number) => number} */
export function ease(f, from = 0, to = 1) {
  const x = clamp((f - from) / (to - from), 0, 1);
  return x * x * (3 - 2 * x);
}

/**
 * The steps on either side of time t, and how far t is from the first to the second.
 * @type {<T>(steps: T[], t: number) => { k: number, now: T, next: T, f: number }}
 */
export function between(steps, t) {
  const last = steps.length - 1;
  const k = Math.min(Math.floor(t), last);
  return { k, now: steps[k], next: steps[Math.min(k + 1, last)], f: k < last ? t - k : 0 };
}
