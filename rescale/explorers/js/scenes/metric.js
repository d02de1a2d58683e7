// Steepest descent in a metric that the reader shapes, beside the view in which that metric is round.

import { levelSet } from "../draw/contours.js";
import { grid } from "../draw/grid.js";
import { between, clamp, ease } from "../draw/motion.js";
import { count, format } from "../draw/text.js";
import {
  I,
  ZERO,
  add,
  addMat,
  det,
  dot,
  eigen,
  inverse,
  isZero,
  mix,
  mixMat,
  norm,
  outer,
  perp,
  product,
  scale,
  scaleMat,
  sqrtMat,
  sub,
  times,
  unit,
} from "../maths/linalg.js";
import { outline } from "../maths/sets.js";
import { BOWLS, isLowEnough, steepestDescent } from "../maths/smooth.js";
import { farthestAgainst } from "./parts/steepest-step.js";

/** @import { Vec, Mat, Handle, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { Bowl } from "../maths/smooth.js" */
/** @typedef {{ function: string, start: Vec, axis: Vec, newton: boolean }} Metric */
/** @typedef {{ steps: ReturnType<typeof steepestDescent>, levels: Vec[][] }} Run */

const [LONGEST_AXIS, FARTHEST_START] = [4, 8];
const LEVELS = [2.2, 1.45, 0.85, 0.4, 0.11];
const CONTOUR = /** @type {const} */ ({ color: "set", width: 1.1, fill: 0.05, opacity: 0.75 });

/** Each function's contours, found once: no drag changes them. @type {Record<string, Vec[][]>} */
const OUTLINES = {};

/** @type {Scene<Metric, Run>} */
export const scene = {
  compute(state) {
    const f = BOWLS[state.function];
    const metric = (/** @type {Vec} */ x) =>
      state.newton ? newtonMetric(f, x) : withAxis(state.axis);
    return {
      steps: steepestDescent(f, state.start, metric),
      levels: (OUTLINES[state.function] ??= LEVELS.map((level) =>
        levelSet(f.value, ZERO, level, 20),
      )),
    };
  },

  iterations: ({ steps }) => steps.length - 1,

  panels(state, run, t) {
    const { now, next, f } = between(run.steps, t);
    const here = { x: mix(now.x, next.x, ease(f)), H: mixMat(now.H, next.H, ease(f)) };
    return [original(state, run, here, t), rounded(state, run, here, t), values(run, t)];
  },

  sentence(state, { steps }, k) {
    if (steps.length === 1)
      return "The start is the minimizer, so there is no way down. Drag it away.";
    const [total, share] = [count(steps.length - 1, "step"), steps[k].value / steps[0].value];
    if (k === steps.length - 1)
      return !isLowEnough(steps[k].value, steps[0].value)
        ? `After ${total} *f* is still ${format(share, 2)} of its first value. This metric suits the function badly.`
        : `After ${total} *f* is below a millionth of its first value.`;
    const { values } = eigen(hessianInMetric(BOWLS[state.function], steps[k]));
    const ratio = Math.sqrt(values[0] / values[1]);
    const fit =
      ratio < 1.005
        ? "In this metric, *f* curves equally in all directions at *x*."
        : `In this metric, *f* at *x* is a valley ${format(ratio)} times as long as it is wide.`;
    return `Aim at the point of the ellipse farthest along −*g*; go on while *f* falls. ${fit}`;
  },

  controls: () => [{ key: "newton", label: "Let the Hessian choose" }],
};

/** The H of determinant 1 whose ellipse has this semi-axis. @type {(a: Vec) => Mat} */
const withAxis = (a) => addMat(outer(a, a), scaleMat(dot(a, a) ** -2, outer(perp(a), perp(a))));

/** The inverse Hessian, scaled to determinant 1. @type {(f: Bowl, x: Vec) => Mat} */
const newtonMetric = (f, x) => scaleMat(Math.sqrt(det(f.hessian(x))), inverse(f.hessian(x)));

/**
 * The Hessian in the coordinates that make H's ellipse round.
 * @type {(f: Bowl, at: { x: Vec, H: Mat }) => Mat}
 */
const hessianInMetric = (f, { x, H }) => product(sqrtMat(H), product(f.hessian(x), sqrtMat(H)));

/** @type {(state: Metric) => Handle[]} */
function handles({ function: name, start, axis, newton }) {
  const { values, vectors } = eigen(newtonMetric(BOWLS[name], start));
  const best = vectors.map((v, i) => scale(Math.sqrt(values[i]), v));
  const limited = (/** @type {Vec} */ a) =>
    scale(clamp(norm(a), 1.001 / LONGEST_AXIS, LONGEST_AXIS / 1.001), unit(a));
  return [
    {
      id: "start",
      label: "The start",
      at: start,
      color: "ink",
      move: (to) => ({ start: to.map((entry) => clamp(entry, -FARTHEST_START, FARTHEST_START)) }),
    },
    {
      id: "axis",
      label: "The end of an axis of the ellipse",
      at: add(start, newton ? limited(best[0]) : axis),
      color: "metric",
      snap: best.flatMap((a) => [add(start, a), sub(start, a)]),
      move: (to) =>
        isZero(sub(to, start)) ? undefined : { axis: limited(sub(to, start)), newton: false },
    },
  ];
}

/** @type {(state: Metric, run: Run, here: { x: Vec, H: Mat }, t: number) => Panel} */
function original(state, run, here, t) {
  const knobs = handles(state);
  const first = { A: sqrtMat(run.steps[0].H), center: state.start };
  const { value } = run.steps[run.steps.length - 1];
  return {
    title: "Contours of *f*",
    fit: [...run.levels[0], ...knobs.map(({ at }) => at), ...outline(first)],
    steady: true,
    handles: knobs,
    legend: [
      { text: "steps of length 1", color: "metric" },
      { text: "at right angles to *g*", color: "h", dash: "4 3" },
    ],
    draw(pen) {
      pen.note = `${isLowEnough(value, run.steps[0].value) ? "" : "over "}${count(run.steps.length - 1, "step")}`;
      for (const corners of run.levels) pen.polygon(corners, CONTOUR);
      if (t > 0) pen.ellipse(first.A, first.center, { color: "metric", width: 1, dash: "3 3" });
      const g = BOWLS[state.function].gradient(here.x);
      drawDescent(
        pen,
        run.steps.map(({ x }) => x),
        t,
        here,
        g,
        "−*g*",
      );
    },
  };
}

/** @type {(state: Metric, run: Run, here: { x: Vec, H: Mat }, t: number) => Panel} */
function rounded(state, run, here, t) {
  const root = sqrtMat(here.H);
  const M = inverse(root);
  const seen = (/** @type {Vec} */ x) => times(M, x);
  const levels = run.levels.map((corners) => corners.map(seen));
  const there = { x: seen(here.x), H: I };
  return {
    title: "Stretched until the ellipse is round",
    fit: [...levels[0], ...outline({ A: there.H, center: seen(state.start) })],
    legend: [
      { text: "path", color: "ink" },
      { text: "minimizer", color: "good", shape: "diamond" },
    ],
    draw(pen) {
      grid(pen, M);
      for (const corners of levels) pen.polygon(corners, CONTOUR);
      const g = times(root, BOWLS[state.function].gradient(here.x));
      drawDescent(
        pen,
        run.steps.map(({ x }) => seen(x)),
        t,
        there,
        g,
        "",
      );
    },
  };
}

/** @type {(pen: Pen, path: Vec[], t: number, here: { x: Vec, H: Mat }, g: Vec, name: string) => void} */
function drawDescent(pen, path, t, { x, H }, g, name) {
  pen.ellipse(sqrtMat(H), x, { color: "metric", width: 2, fill: 0.16 });
  pen.line(path, { width: 1.1, opacity: 0.6 });
  pen.line([...path.slice(0, Math.floor(t) + 1), x], { width: 2 });
  pen.dot(ZERO, { shape: "diamond", color: "good" });
  // At the last point the gradient is all but zero, and its direction is noise.
  const opacity = clamp(path.length - 1 - t, 0, 1);
  if (opacity > 0 && !isZero(g)) {
    const down = scale(-1, unit(g));
    const lowest = add(x, farthestAgainst(H, g));
    const [level, tip] = [scale(30 * pen.unit, perp(down)), add(x, scale(58 * pen.unit, down))];
    pen.line([sub(lowest, level), add(lowest, level)], {
      color: "h",
      width: 1.2,
      dash: "4 3",
      opacity,
    });
    if (name) pen.arrow(x, tip, { color: "h", width: 1.5, opacity });
    pen.arrow(x, lowest, { width: 2.2, opacity });
    if (name) pen.label(tip, name, { color: "h", toward: down, gap: 3, bold: true, opacity });
  }
  pen.dot(x);
}

/** @type {(run: Run, t: number) => Panel} */
function values({ steps }, t) {
  const points = steps.map(({ value }, k) => [k, Math.max(value / steps[0].value || 0, 1e-7)]);
  return {
    title: "*f* by step, as a share of its first value",
    strip: true,
    chart: { x: [0, Math.max(10, steps.length - 1)], y: [1e-7, 1], logY: true, steps: true },
    draw(pen) {
      pen.line(points);
      if (steps.length < 20) for (const point of points) pen.dot(point, { r: 2.5 });
      pen.dot(points[Math.round(t)], { r: 4.5 });
    },
  };
}
