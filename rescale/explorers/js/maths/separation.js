// The plane twin of rescale.separate, for the methods that have an h.

import {
  EPS,
  I,
  absMat,
  dot,
  exponent,
  isZero,
  largest,
  nearOne,
  nearOneMat,
  product,
  scale,
  scaleMat,
  sub,
  times,
  transpose,
  unit,
} from "./linalg.js";
import { normalPairs } from "./random.js";
import { argmin, firstPoint, image, separates, sizeExponent } from "./sets.js";
import { bfgs, bfgsFactor, choleskyBfgs, shor } from "./updates.js";

/** @import { Vec, Mat } from "../types.js" */
/** @import { PlaneSet, Start } from "./sets.js" */

/**
 * One test. V is scaled to keep V Q about one unit across; the true V, h and p are 2^exponent times
 * these. z is the candidate normal in the original space. The last step has no W.
 * @typedef {{ g: Vec, gPlus: Vec, h: Vec, p: Vec, z: Vec, V: Mat, W: Mat | null, exponent: number, cosine: number }} Step
 */
/** @typedef {"separated" | "contains-zero" | "budget" | "precision"} Outcome */
/** @typedef {{ steps: Step[], outcome: Outcome }} Run */
/**
 * @typedef {object} Options
 * @property {string} method
 * @property {Start} [start]
 * @property {number} [max_iter]
 * @property {number} [factor]
 * @property {number} [seed]
 * @property {Mat[]} [matrices] The W's of a reader's own rule, which only Python can call.
 */

export const MAX_FRAMES = 5000;

/**
 * Each method's W V.
 * @type {Record<string, (h: Vec, p: Vec, factor: number | undefined, V: Mat) => Mat>}
 */
export const RULES = {
  shor,
  "randomized-shor": shor,
  bfgs: (h, p, _, V) => choleskyBfgs(h, p, V),
  "cholesky-bfgs": (h, p, _, V) => choleskyBfgs(h, p, V),
};

/** @type {(Q: PlaneSet, options: Options) => Run} */
export function separate(Q, { method, start = null, max_iter = 1000, factor, seed = 0, matrices }) {
  const draw = method === "randomized-shor" ? normalPairs(seed) : null;
  /** @type {Step[]} */
  const steps = [];
  let [g, V, H, scaling] = [firstPoint(Q, start), I, I, 0];
  for (;;) {
    const excess = sizeExponent(image(V, Q));
    [V, scaling] = [scaleMat(2 ** -excess, V), scaling + excess];
    if (draw) g = argmin(Q, times(transpose(V), draw()));
    const h = times(V, g);
    const z = unit(method === "bfgs" ? times(H, nearOne(g)) : times(transpose(V), nearOne(h)));
    const gPlus = isZero(z) ? g : argmin(Q, z);
    const p = times(V, gPlus);
    /** @type {Step} */
    const step = {
      g,
      gPlus,
      h,
      p,
      z,
      V,
      W: null,
      exponent: scaling,
      cosine: dot(unit(h), unit(p)),
    };
    steps.push(step);

    if (isZero(g)) return { steps, outcome: "contains-zero" };
    if (dot(gPlus, z) > 0 && separates(Q, z)) return { steps, outcome: "separated" };
    if (steps.length > (matrices?.length ?? max_iter)) return { steps, outcome: "budget" };
    const trusted = method === "bfgs" ? isDefinite(H, nearOne(g)) : exceedsNoise(V, g);
    if (!trusted || !(dot(unit(h), sub(h, p)) > 0)) return { steps, outcome: "precision" };

    const W = matrices?.[steps.length - 1] ?? RULES[method](h, p, factor, I);
    if (matrices) V = product(W, V);
    else if (method === "bfgs") [H, V] = updateBothForms(H, V, g, gPlus);
    else V = RULES[method](h, p, factor, V);
    if (![V, H, W].every((M) => Number.isFinite(largest(M[0]) + largest(M[1]))))
      return { steps, outcome: "precision" };
    [step.W, g] = [W, gPlus];
  }
}

/** @type {(H: Mat, T: Mat, g: Vec, gPlus: Vec) => Mat[]} */
function updateBothForms(H, T, g, gPlus) {
  [g, gPlus] = scaleMat(2 ** -exponent([g, gPlus]), [g, gPlus]);
  const [s, y] = [scale(-1, times(H, g)), sub(gPlus, g)];
  return [nearOneMat(bfgs(H, s, y)), bfgsFactor(T, s, y, g)];
}

/** @type {(H: Mat, g: Vec) => boolean} */
function isDefinite(H, g) {
  const sizes = g.map(Math.abs);
  return dot(g, times(H, g)) > EPS * dot(sizes, times(absMat(H), sizes));
}

/** Whether V g is larger than its own rounding error. @type {(V: Mat, g: Vec) => boolean} */
function exceedsNoise(V, g) {
  const noise = times(absMat(V), g.map(Math.abs));
  return times(V, g).some((entry, i) => Math.abs(entry) > 8 * EPS * noise[i]);
}
