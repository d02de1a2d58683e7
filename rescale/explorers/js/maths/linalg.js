// Vectors and matrices of the plane.

/** @import { Vec, Mat } from "../types.js" */

export const EPS = Number.EPSILON;
export const ZERO = [0, 0];
export const I = [
  [1, 0],
  [0, 1],
];

/** @type {(a: Vec, b: Vec) => Vec} */
export const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
/** @type {(a: Vec, b: Vec) => Vec} */
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
/** @type {(t: number, a: Vec) => Vec} */
export const scale = (t, a) => [t * a[0], t * a[1]];
/** @type {(a: Vec, t: number) => Vec} */
export const divide = (a, t) => [a[0] / t, a[1] / t];
/** @type {(a: Vec, b: Vec) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
/** @type {(a: Vec, b: Vec) => number} */
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
/** @type {(a: Vec) => number} */
export const norm = (a) => Math.hypot(a[0], a[1]);
/** @type {(a: Vec) => number} */
export const largest = (a) => Math.max(Math.abs(a[0]), Math.abs(a[1]));
/** @type {(a: Vec) => boolean} */
export const isZero = (a) => a[0] === 0 && a[1] === 0;
/** A quarter turn anticlockwise. @type {(a: Vec) => Vec} */
export const perp = (a) => [-a[1], a[0]];
/** @type {(angle: number) => Vec} */
export const polar = (angle) => [Math.cos(angle), Math.sin(angle)];
/** @type {(a: Vec) => number} */
export const angleOf = (a) => Math.atan2(a[1], a[0]);
/** The unit vector at so many degrees. @type {(degrees: number) => Vec} */
export const heading = (degrees) => polar((degrees * Math.PI) / 180);
/** The direction of a, in degrees from 0 to 360. @type {(a: Vec) => number} */
export const headingOf = (a) => ((angleOf(a) * 180) / Math.PI + 360) % 360;
/** The turn from a to b, from −π to π. @type {(a: Vec, b: Vec) => number} */
export const turnBetween = (a, b) => Math.atan2(cross(a, b), dot(a, b));
/** @type {(a: Vec, b: Vec, t: number) => Vec} */
export const mix = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

/** a / |a|, or zero if a is zero. @type {(a: Vec) => Vec} */
export function unit(a) {
  if (isZero(a)) return a;
  const b = divide(a, largest(a));
  return divide(b, Math.sqrt(dot(b, b)));
}

/** @type {(M: Mat, a: Vec) => Vec} */
export const times = (M, a) => [dot(M[0], a), dot(M[1], a)];
/** @type {(M: Mat) => Mat} */
export const transpose = (M) => [
  [M[0][0], M[1][0]],
  [M[0][1], M[1][1]],
];
/** @type {(A: Mat, B: Mat) => Mat} */
export const product = (A, B) => A.map((row) => times(transpose(B), row));
/** @type {(a: Vec, b: Vec) => Mat} */
export const outer = (a, b) => [scale(a[0], b), scale(a[1], b)];
/** @type {(A: Mat, B: Mat) => Mat} */
export const addMat = (A, B) => [add(A[0], B[0]), add(A[1], B[1])];
/** @type {(A: Mat, B: Mat) => Mat} */
export const subMat = (A, B) => [sub(A[0], B[0]), sub(A[1], B[1])];
/** @type {(t: number, M: Mat) => Mat} */
export const scaleMat = (t, M) => [scale(t, M[0]), scale(t, M[1])];
/** @type {(A: Mat, B: Mat, t: number) => Mat} */
export const mixMat = (A, B, t) => [mix(A[0], B[0], t), mix(A[1], B[1], t)];
/** @type {(M: Mat) => Mat} */
export const absMat = (M) => M.map((row) => row.map(Math.abs));
/** @type {(M: Mat) => number} */
export const det = (M) => cross(M[0], M[1]);
/** @type {(M: Mat) => Mat} */
export const inverse = (M) =>
  scaleMat(1 / det(M), [
    [M[1][1], -M[0][1]],
    [-M[1][0], M[0][0]],
  ]);

/**
 * The eigenvalues of a symmetric matrix, the larger first, and their unit eigenvectors.
 * @type {(H: Mat) => { values: Vec, vectors: Vec[] }}
 */
export function eigen(H) {
  const [[a, b], [, d]] = H;
  const top = (a + d) / 2 + Math.hypot((a - d) / 2, b);
  const v = polar(Math.atan2(2 * b, a - d) / 2);
  return { values: [top, top > 0 ? det(H) / top : a + d - top], vectors: [v, perp(v)] };
}

/** The symmetric root of H. It maps the unit disc to { s : sᵀH⁻¹s ≤ 1 }. @type {(H: Mat) => Mat} */
export function sqrtMat(H) {
  const { values, vectors } = eigen(H);
  const [A, B] = vectors.map((v, i) => scaleMat(Math.sqrt(Math.max(values[i], 0)), outer(v, v)));
  return addMat(A, B);
}

/** The k for which the largest entry over 2^k is close to one. @type {(rows: Vec[]) => number} */
export function exponent(rows) {
  const size = rows.reduce((most, row) => Math.max(most, largest(row)), 0);
  return size > 0 ? Math.max(-1020, Math.floor(Math.log2(size)) + 1) : 0;
}

/** Scaling by a power of two changes no digit. @type {(a: Vec) => Vec} */
export const nearOne = (a) => scale(2 ** -exponent([a]), a);
/** @type {(M: Mat) => Mat} */
export const nearOneMat = (M) => scaleMat(2 ** -exponent(M), M);
