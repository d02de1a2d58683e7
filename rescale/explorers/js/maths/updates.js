// The plane twins of rescale/updates.py, which is the authority; a test compares the two.

import {
  I,
  add,
  addMat,
  divide,
  dot,
  largest,
  mixMat,
  outer,
  scale,
  sub,
  subMat,
  times,
  transpose,
  unit,
} from "./linalg.js";

/** @import { Vec, Mat } from "../types.js" */

export const SHOR_FACTOR = 2;

/** Shor's W, or W V if V is given. @type {(h: Vec, p: Vec, factor?: number, V?: Mat) => Mat} */
export function shor(h, p, factor = SHOR_FACTOR, V = I) {
  const e = unit(sub(h, p));
  return subtractRankOne(divide(e, factor), e, V);
}

/** BFGS's W, or W V if V is given. @type {(h: Vec, p: Vec, V?: Mat) => Mat} */
export function choleskyBfgs(h, p, V = I) {
  const e = divide(sub(h, p), largest(h));
  h = divide(h, largest(h));
  const beta = dot(h, e);
  return subtractRankOne(sub(divide(e, beta), divide(h, Math.sqrt(dot(h, h) * beta))), h, V);
}

/** H₊ of equation (3.2), for sᵀy > 0. @type {(H: Mat, s: Vec, y: Vec) => Mat} */
export function bfgs(H, s, y) {
  const [u, v] = [unit(s), unit(y)];
  const w = divide(u, dot(u, v));
  const VH = subMat(H, outer(w, times(H, v)));
  const VHV = subMat(VH, outer(times(VH, v), w));
  const HPlus = addMat(VHV, outer(scale(dot(s, u) / dot(y, v), w), u));
  return mixMat(HPlus, transpose(HPlus), 0.5);
}

/** T₊ of Section 8, where H = TᵀT. @type {(T: Mat, s: Vec, y: Vec, g: Vec) => Mat} */
export function bfgsFactor(T, s, y, g) {
  s = unit(s);
  const q = add(divide(y, dot(s, y)), divide(g, Math.sqrt(-dot(s, g)) * Math.sqrt(dot(s, y))));
  return subMat(T, outer(times(T, q), s));
}

/** (I - u vᵀ) V. @type {(u: Vec, v: Vec, V: Mat) => Mat} */
const subtractRankOne = (u, v, V) => subMat(V, outer(u, times(transpose(V), v)));
