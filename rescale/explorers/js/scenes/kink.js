// Standing on a kink: the trial steps of the loop (5.6), beside the subgradients that it chooses.

import { grid } from "../draw/grid.js";
import { between, clamp, ease } from "../draw/motion.js";
import { count, format, formatPowerOfTwo } from "../draw/text.js";
import { updateAtKink } from "../maths/kink.js";
import {
  ZERO,
  add,
  dot,
  isZero,
  mix,
  mixMat,
  nearOneMat,
  norm,
  perp,
  scale,
  scaleMat,
  sqrtMat,
  sub,
  times,
  unit,
} from "../maths/linalg.js";
import { contains, middle, outline } from "../maths/sets.js";
import { KINK_KEY, drawSupportMap } from "./parts/support-map.js";
import { drawSet, halo } from "./parts/set-drawing.js";
import { editableSet, setControls } from "./parts/set-editing.js";
import { trialMark } from "./parts/trial-mark.js";

/** @import { Vec, Mat, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { Options, Run, Trial } from "../maths/kink.js" */
/** @import { PlaneSet } from "../maths/sets.js" */
/** @typedef {Options & { set: PlaneSet }} Kink */
/**
 * The run on show, how far its view reaches at each step, and the run with the switch flipped.
 * @typedef {Run & { reaches: number[], other: Run }} Runs
 */

/** @type {Scene<Kink, Runs>} */
export const scene = {
  compute(state) {
    const run = updateAtKink(state.set, state);
    const other = updateAtKink(state.set, { ...state, keep_g: !state.keep_g });
    return { ...run, reaches: viewReaches(run.steps), other };
  },

  iterations: ({ steps }) => steps.length - 1,

  panels: (state, run, t) => [
    trialSteps(state, run, t),
    subgradients(state, run, t),
    comparison(state, run, t),
  ],

  sentence({ set, keep_g }, { steps, outcome }, k) {
    const { f, s, gPlusPlus } = steps[Math.min(k, steps.length - 1)];
    if (k < steps.length - 1) {
      const why =
        dot(gPlusPlus, s) < 0
          ? "The step starts downhill but goes too far:"
          : "The step never goes downhill:";
      const then = keep_g ? "keep the old *g*" : "take *g₊₊* as the next *g*";
      return `${why} *f* rises by ${format(f, 2)}. Update *H* with *y* = *g₊* − *g*, and ${then}.`;
    }
    const made = count(steps.length - 1, "update");
    if (outcome === "descent")
      return `Descent after ${made}: the step lands in the green region, where *f* is lower by ${format(-f, 2)}.`;
    if (outcome === "minimizer")
      return `After ${made}, *g* is zero. That proves that *x* is a minimizer.`;
    const stop =
      outcome === "budget" ? `No descent in ${made}.` : `After ${made} the digits have run out.`;
    return contains(set, ZERO)
      ? `${stop} Zero is a subgradient, so *x* is a minimizer. The length of the step has gone from ${format(norm(steps[0].s), 2)} to ${format(norm(s), 2)}.`
      : `${stop} Zero is not a subgradient, so there is a way down, but the loop has not found it.`;
  },

  controls: (state) => [
    { key: "keep_g", label: "Keep the old g" },
    { key: "curvature", label: "Curvature", range: { min: 0, max: 2, step: 0.05 } },
    ...setControls(state),
  ],
};

/** The multiple of H's ellipse that passes through s. @type {(trial: Trial) => Mat} */
function ellipseThrough({ H, g, s }) {
  const [shape, u] = [nearOneMat(H), unit(g)];
  const size = (norm(s) * Math.sqrt(dot(u, times(shape, u)))) / norm(times(shape, u));
  return scaleMat(size || 0, sqrtMat(shape));
}

/**
 * The view only ever closes in, so it holds all that is still to come. A long ellipse is cropped.
 * @type {(steps: Trial[]) => number[]}
 */
function viewReaches(steps) {
  const reaches = steps.map((trial) => {
    const [length, ellipse] = [norm(trial.s), Math.max(...ellipseThrough(trial).map(norm))];
    return Math.max(1e-200, clamp(ellipse, length, 3 * length) || norm(steps[0].s) || 1);
  });
  for (let k = steps.length - 2; k >= 0; k--) reaches[k] = Math.max(reaches[k], reaches[k + 1]);
  return reaches;
}

/** @type {(state: Kink, run: Runs, t: number) => Panel} */
function trialSteps({ set, curvature }, { steps, outcome, reaches }, t) {
  const { k, now, next, f } = between(steps, t);
  const moved = ease(f);
  const reach = between(reaches, t);
  const r = reach.now ** (1 - moved) * reach.next ** moved;
  const s = mix(now.s, next.s, moved);
  const accepted = outcome === "descent" && k === steps.length - 1;
  return {
    title: "Trial steps from *x*",
    fit: [scale(-r, [1, 1]), scale(r, [1, 1])],
    legend: [
      { text: "downhill", color: "good", shape: "square" },
      KINK_KEY,
      { text: "*H*'s ellipse", color: "metric" },
    ],
    draw(pen) {
      pen.note = `zoom ×${formatPowerOfTwo(Math.log2(reaches[0] / r))}`;
      if (f === 0 && !isZero(s))
        pen.label(s, "*x₊*", { toward: s, size: 15, bold: true, color: accepted ? "good" : "bad" });
      pen.label(ZERO, "*x*", { toward: scale(-1, s), size: 15, bold: true });
      drawSupportMap(pen, set, curvature);
      const A = mixMat(ellipseThrough(now), ellipseThrough(next), moved);
      pen.ellipse(A, ZERO, { color: "metric", width: 2 });
      for (const trial of steps.slice(Math.max(0, k - 12), k))
        pen.dot(trial.s, { color: "bad", shape: "cross", r: 3, opacity: 0.55 });
      pen.arrow(ZERO, s, { short: 6 });
      pen.dot(now.s, trialMark(accepted));
      pen.dot(ZERO, { r: 4 });
    },
  };
}

/** @type {(state: Kink, run: Run, t: number) => Panel} */
function subgradients(state, { steps }, t) {
  const { now, next, f } = between(steps, t);
  const center = middle(state.set);
  return {
    title: "The subdifferential ∂*f*(*x*)",
    fit: [ZERO, ...outline(state.set), ...steps.map(({ gPlus }) => gPlus)],
    steady: true,
    legend: [{ text: "farthest along *s*", color: "ink", dash: "5 4" }],
    ...editableSet(state),
    draw(pen) {
      grid(pen);
      drawSet(pen, state.set);
      const moved = ease(f);
      const u = unit(mix(unit(now.s), unit(next.s), moved));
      const tip = scale(38 * pen.unit, u);
      pen.arrow(ZERO, tip);
      const g = mix(now.g, next.g, moved);
      pen.dot(g, { color: "h", ...halo(state.set) });
      pen.label(g, "*g*", { color: "h", toward: sub(g, center), gap: 15, size: 15, bold: true });
      const shown = f < 0.5 ? now : next;
      drawChoices(pen, shown, center, f < 0.5 ? 1 - ease(f, 0, 0.35) : ease(f, 0.65, 1));
      pen.origin(scale(-1, u));
      if (!isZero(u)) pen.label(tip, "along *s*", { toward: u, gap: 3, size: 12 });
    },
  };
}

/** @type {(pen: Pen, trial: Trial, center: Vec, opacity: number) => void} */
function drawChoices(pen, { g, s, gPlus, gPlusPlus }, center, opacity) {
  const named = { size: 15, bold: true, opacity };
  const close = norm(sub(gPlus, gPlusPlus)) < 18 * pen.unit;
  pen.hyperplane(gPlusPlus, s, { width: 1.1, dash: "5 4", opacity: 0.7 * opacity });
  pen.dot(gPlusPlus, { color: "h", shape: "ring", r: 14, width: 2, opacity });
  pen.line([gPlusPlus, gPlus], { color: "p", width: 1.2, dash: "2 3", opacity });
  pen.dot(gPlus, {
    color: "p",
    shape: "square",
    r: close ? 11 : 5,
    opacity: opacity * (close ? 0.6 : 1),
  });
  pen.arrow(g, gPlus, { color: "e", short: close ? 15 : 7, opacity });
  pen.label(gPlusPlus, "*g₊₊*", {
    color: "h",
    toward: sub(unit(sub(gPlusPlus, center)), unit(s)),
    gap: 16,
    ...named,
  });
  pen.label(gPlus, "*g₊*", {
    color: "p",
    toward: add(unit(s), unit(sub(gPlus, center))),
    gap: close ? 16 : 8,
    ...named,
  });
  if (norm(sub(gPlus, g)) > 50 * pen.unit)
    pen.label(mix(g, gPlus, 0.3), "*y*", {
      color: "e",
      toward: perp(sub(gPlus, g)),
      gap: 4,
      ...named,
    });
}

/**
 * Both rules for g, by the measure that suits x.
 * @type {(state: Kink, run: Runs, t: number) => Panel}
 */
function comparison({ set, keep_g }, run, t) {
  const atMinimizer = contains(set, ZERO);
  const measure = (/** @type {Trial} */ { f, s }) => (atMinimizer ? norm(s) : f / norm(s));
  const lanes = (keep_g ? [run.other, run] : [run, run.other]).map(({ steps, outcome }) => ({
    points: steps.flatMap((trial, k) => (isZero(trial.s) ? [] : [[k, measure(trial)]])),
    result:
      outcome === "descent"
        ? `: ${steps.length - 1}`
        : atMinimizer
          ? ""
          : `: over ${steps.length - 1}`,
  }));
  const values = lanes.flatMap(({ points }) => points.map(([, value]) => value));
  const last = Math.max(1, run.steps.length - 1, run.other.steps.length - 1);
  const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [1, 1];
  const y = atMinimizer ? [low / 3, 3 * high] : [Math.min(low, -0.3 * high), Math.max(high, 0)];
  return {
    title: atMinimizer ? "Length of *s*" : "Rise of *f* ÷ ‖*s*‖",
    strip: true,
    chart: { x: [0, last], y, logY: atMinimizer, steps: true },
    draw(pen) {
      pen.note = `— new *g*${lanes[0].result}  ┄ old *g*${lanes[1].result}`;
      if (!atMinimizer) pen.halfPlane(ZERO, [0, 1], { color: "good", fill: 0.13 });
      lanes.forEach(({ points }, i) => {
        const chosen = i === Number(keep_g);
        const color = chosen ? "bfgs" : "muted";
        pen.line(points, { color, width: chosen ? 2 : 1.2, dash: i ? "3 3" : undefined });
        const at = chosen ? points[Math.round(t)] : points.at(-1);
        if (at) pen.dot(at, { color, shape: "square", r: chosen ? 4.5 : 3 });
      });
    },
  };
}
