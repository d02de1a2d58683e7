// The plane twins of rescale/_steppers.py, which is the authority; a test compares every call.
// A method yields each call that it makes, and returns when rounding leaves it no way on.

import { evaluate } from "./landscape.js";
import {
  EPS,
  I,
  add,
  dot,
  isZero,
  largest,
  nearOne,
  norm,
  scale,
  scaleMat,
  sub,
  times,
  transpose,
  unit,
} from "./linalg.js";
import { SHOR_FACTOR, bfgsFactor, shor } from "./updates.js";

/** @import { Vec, Mat } from "../types.js" */
/** @import { Call, Landscape } from "./landscape.js" */

/** @typedef {Call & { from: Call, T: Mat }} Trial A call, and the iterate and H = TᵀT behind it. */
/** @typedef {(call: (x: Vec) => Call, here: Call, T: Mat) => Generator<Trial, void>} Method */

/** A run ends once f is this close to its minimum. */
export const GOAL = 1e-6;
const [ARMIJO, WOLFE] = [1e-4, 0.5];

/** -Tᵀv. @type {(T: Mat, v: Vec) => Vec} */
const against = (T, v) => scale(-1, times(transpose(T), v));

/** @type {Method} */
function* linesearchFreeBfgs(call, here, T) {
  for (;;) {
    const s = against(T, times(T, here.g));
    const trial = call(add(here.x, s));
    yield { ...trial, from: here, T };
    const y = sub(trial.g, here.g);
    if (dot(nearOne(s), y) > 0) T = bfgsFactor(T, s, y, here.g);
    else if (trial.f >= here.f) return;
    if (trial.f < here.f) here = trial;
  }
}

/** @type {Method} */
function* wolfeBfgs(call, here, T) {
  const first = T;
  let valueAtRestart = Infinity;
  for (;;) {
    const s = against(T, times(T, here.g));
    const { t, trial } = yield* weakWolfe(call, here, T, s);
    const y = sub(trial.g, here.g);
    const moves = largest(s) > 16 * EPS * largest(here.x);
    if (moves && dot(nearOne(s), y) > 0 && dot(nearOne(s), here.g) < 0) {
      T = bfgsFactor(T, s, y, scale(t || 1, here.g));
      here = t ? trial : { ...here, g: trial.g };
    } else if (here.f < valueAtRestart) [T, valueAtRestart] = [first, here.f];
    else return;
  }
}

/**
 * @param {(x: Vec) => Call} call @param {Call} here @param {Mat} T @param {Vec} s
 * @returns {Generator<Trial, { t: number, trial: Call }>}
 */
function* weakWolfe(call, here, T, s) {
  const slope = dot(here.g, s);
  let [low, t, high, trial] = [0, 1, Infinity, here];
  while (low < t && t < high) {
    trial = call(add(here.x, scale(t, s)));
    yield { ...trial, from: here, T };
    if (trial.f > here.f + ARMIJO * t * slope) {
      const miss = Math.abs(trial.f - t * dot(trial.g, s) - here.f);
      if (miss <= 1e-8 * t * -slope + 4 * EPS * Math.abs(here.f)) break;
      high = t;
    } else if (dot(trial.g, s) < WOLFE * slope) low = t;
    else return { t, trial };
    t = high === Infinity ? 2 * t : (low + high) / 2;
  }
  return { t: 0, trial };
}

/** @type {Method} */
function* rAlgorithm(call, here, V) {
  let t = norm(times(V, here.g));
  for (;;) {
    const from = here;
    const s = against(V, unit(times(V, from.g)));
    let strides = 1;
    for (; ; strides++) {
      here = call(add(here.x, scale(t, s)));
      yield { ...here, from, T: V };
      if (dot(here.g, nearOne(s)) >= 0) break;
      if (strides >= 2) t *= strides < 10 ? 1.2 : 2;
    }
    if (strides === 1 && t * largest(s) > 1e-12 * largest(here.x)) t *= 0.9;
    V = shor(times(V, from.g), times(V, here.g), SHOR_FACTOR, V);
  }
}

/** @type {Method} */
function* subgradientMethod(call, here, T) {
  const t = norm(times(T, here.g));
  for (let k = 1; ; k++) {
    const from = here;
    here = call(add(from.x, scale(t / Math.sqrt(k), against(T, unit(times(T, from.g))))));
    yield { ...here, from, T };
  }
}

/** Chapter 1's foil: H = t I, where t doubles on descent and halves otherwise. @type {Method} */
function* gradientSteps(call, here) {
  for (let t = 1; ;) {
    const trial = call(sub(here.x, scale(t, here.g)));
    yield { ...trial, from: here, T: scaleMat(Math.sqrt(t), I) };
    if (trial.f < here.f) [here, t] = [trial, 2 * t];
    else t /= 2;
  }
}

/** @type {Record<string, Method>} */
const STEPPERS = {
  "linesearch-free-bfgs": linesearchFreeBfgs,
  bfgs: wolfeBfgs,
  shor: rAlgorithm,
  subgradient: subgradientMethod,
  gradient: gradientSteps,
};

/** @type {(method: string, first: Call) => Mat} */
function firstFactor(method, { x, g }) {
  if (method === "linesearch-free-bfgs" || method === "gradient" || isZero(g)) return I;
  return scaleMat(Math.sqrt(Math.max(1, 1e-8 * largest(x))) / Math.sqrt(norm(g)), I);
}

/**
 * The calls of a method, from the start until it reaches the GOAL or has made `most` of them.
 * @type {(fun: Landscape, start: Vec, method: string, most: number) => Trial[]}
 */
export function minimize(fun, start, method, most) {
  const first = evaluate(fun, start);
  const calls = [{ ...first, from: first, T: firstFactor(method, first) }];
  const trials = STEPPERS[method]((x) => evaluate(fun, x), first, calls[0].T);
  while (calls.length < most && calls[calls.length - 1].f - fun.minimum > GOAL) {
    const trial = trials.next().value;
    if (!trial || !Number.isFinite(trial.f)) break;
    calls.push(trial);
  }
  return calls;
}
