// Algorithm 8.3: each update lifts zero further off the segment, until it leaves Thales' circle.

import { grid } from "../draw/grid.js";
import { between, ease } from "../draw/motion.js";
import { count, format } from "../draw/text.js";
import {
  I,
  ZERO,
  dot,
  mix,
  mixMat,
  norm,
  perp,
  polar,
  product,
  scale,
  scaleMat,
  sub,
  times,
} from "../maths/linalg.js";
import { gamma, gammaFloor, zeroSeenFrom } from "../maths/measures.js";
import { separate } from "../maths/separation.js";
import { contains } from "../maths/sets.js";

/** @import { Vec, Handle, Panel, Scene } from "../types.js" */
/** @import { Run } from "../maths/separation.js" */
/** @typedef {{ c: Vec, d: Vec }} Segment */
/** @typedef {Run & { gammas: number[], holdsZero: boolean }} Climb */

const MAX_UPDATES = 200;
const DISC = /** @type {const} */ ({ color: "bad", width: 1.2, dash: "4 4", fill: 0.07 });
const ENDS = [
  [-0.5, 0],
  [0.5, 0],
];

/** @type {Scene<Segment, Climb>} */
export const scene = {
  compute({ c, d }) {
    const Q = { points: [c, d] };
    const holdsZero = contains(Q, ZERO);
    const run = separate(Q, { method: "cholesky-bfgs", max_iter: holdsZero ? 0 : MAX_UPDATES });
    const gammas = run.steps.map(({ V }) => gamma(times(V, c), times(V, d)));
    return { ...run, gammas, holdsZero };
  },

  iterations: ({ steps }) => steps.length - 1,

  panels: (state, run, t) => [original(state), seenFromSegment(state, run, t), climb(run, t)],

  sentence(_, { gammas, outcome, holdsZero }, k) {
    const [first, last] = [gammas[0], gammas.length - 1];
    if (holdsZero)
      return "Zero is on the segment. No update can move it off, so the test can never pass.";
    if (k < last)
      return `Zero is in the disc, so *c*ᵀ*d* ≤ 0. The update takes γ from ${format(gammas[k])} to ${format(gammas[k + 1])}; Lemma 8.6 promises a rise of only ${format(gammas[k] ** 3, 2)}.`;
    if (outcome !== "separated")
      return `After ${count(last, "update")} the digits have run out: the segment is within rounding of zero.`;
    if (last === 0)
      return "Zero is outside the disc, so *c*ᵀ*d* > 0 and the test passes with no update.";
    return `Zero has left the disc, so *c*ᵀ*d* > 0: separated after ${count(last, "update")}. Theorem 8.9's bound is ${format(first ** -2)}.`;
  },
};

/** @type {(state: Segment) => Panel} */
function original({ c, d }) {
  const [center, radius] = [mix(c, d, 0.5), norm(sub(c, d)) / 2];
  /** @type {(id: string, at: Vec) => Handle} */
  const end = (id, at) => ({
    id,
    label: `The end ${id}`,
    at,
    color: id === "c" ? "h" : "p",
    text: id,
    move: (to) => ({ [id]: to }),
  });
  return {
    title: "The first segment",
    fit: [ZERO, ...[radius, -radius].map((r) => sub(center, [r, r]))],
    steady: true,
    legend: [{ ...DISC, text: "zero in here: *c*ᵀ*d* ≤ 0" }],
    handles: [end("c", c), end("d", d)],
    draw(pen) {
      grid(pen);
      pen.ellipse(scaleMat(radius, I), center, DISC);
      pen.lines([[c, ZERO, d]], { color: "muted", width: 1 });
      pen.line([c, d], { color: "set", width: 2.5 });
      const across = perp(sub(c, d));
      pen.origin(scale(dot(across, c) > 0 ? -1 : 1, across));
    },
  };
}

/**
 * The segment is held still at length one, so the height of zero is γ.
 * @type {(state: Segment, run: Climb, t: number) => Panel}
 */
function seenFromSegment({ c, d }, { steps, outcome, gammas }, t) {
  const { k, now, f } = between(steps, t);
  const seen = (/** @type {number[][]} */ M) => zeroSeenFrom(times(M, d), times(M, c));
  const zero = seen(product(mixMat(I, now.W ?? I, ease(f)), now.V));
  const visible = Number.isFinite(zero[0] + zero[1]);
  const trail = steps.slice(0, k + 1).map(({ V }) => seen(V));
  const arc = Array.from({ length: 49 }, (_, i) => scale(0.5, polar((i * Math.PI) / 48)));
  const step = Math.min(Math.round(t), steps.length - 1);
  // The ends swap names at each update.
  const [atD, atC] = step % 2 ? [ENDS[1], ENDS[0]] : ENDS;
  return {
    title: "Seen from the segment",
    fit: [[-0.47, 0], [0.47, 0.5], ...(visible ? [scale(0.9, zero)] : [])],
    legend: [{ text: "where zero has been", color: "muted", shape: "circle" }],
    draw(pen) {
      pen.polygon(arc, DISC);
      pen.line(ENDS, { color: "set", width: 2.5 });
      pen.dot(atC, { color: "h", r: 5 });
      pen.dot(atD, { color: "p", shape: "square", r: 5 });
      pen.label(atC, "*c*", { color: "h", toward: [0, -1], bold: true, size: 15 });
      pen.label(atD, "*d*", { color: "p", toward: [0, -1], bold: true, size: 15 });
      if (!visible) return;
      const color = outcome === "separated" && k === steps.length - 1 ? "good" : "ink";
      pen.line([...trail, zero], { color: "muted", width: 1, opacity: 0.4 });
      for (const place of trail) pen.dot(place, { color: "muted", r: 2.5 });
      pen.line([[zero[0], 0], zero], { color, width: 2 });
      pen.dot(zero, { color, r: 4.5 });
      pen.label(zero, "0", { color, toward: [0, 1] });
      pen.label(ZERO, `height γ = ${format(gammas[step], 2)}`, { toward: [0, -1], size: 13 });
    },
  };
}

/** @type {(run: Climb, t: number) => Panel} */
function climb({ gammas }, t) {
  const last = Math.max(1, gammas.length - 1);
  const points = gammas.map((value, k) => [k, value]).filter(([, y]) => y > 0 && y < Infinity);
  const values = points.map(([, y]) => y);
  const [low, high] = [Math.min(0.1, ...values) / 2, 2 * Math.max(1, ...values)];
  const level = (/** @type {number} */ y) => [
    [0, y],
    [last, y],
  ];
  return {
    title: "The climb of γ",
    chart: { x: [0, last], y: [low, high], logY: true, steps: true, xLabel: "updates" },
    legend: [
      { text: "γ", color: "bfgs", shape: "square" },
      { text: "guaranteed", color: "muted", dash: "6 4" },
    ],
    draw(pen) {
      pen.polygon([...level(0.5), ...level(high).reverse()], {
        color: "good",
        width: 0,
        fill: 0.13,
      });
      pen.line(level(0.5), { color: "good" });
      pen.label([0, 0.5], "above ½: must stop", { color: "good", size: 12, gap: 4 });
      if (points.length === 0) return;
      const floor = points.map(([k]) => [k, gammaFloor(gammas[0], k)]);
      pen.line(floor, { color: "muted", width: 2, dash: "6 4" });
      pen.line(points, { color: "bfgs", width: 1.8 });
      const mark = /** @type {const} */ ({ color: "bfgs", shape: "square" });
      if (last < 30) for (const point of points) pen.dot(point, { ...mark, r: 2.5 });
      pen.dot(points[Math.min(Math.round(t), points.length - 1)], { ...mark, r: 5 });
    },
  };
}
