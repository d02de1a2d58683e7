// Unit-step BFGS on a quadratic: H's ellipse closes on the true one.

import { grid } from "../draw/grid.js";
import { between, clamp, ease } from "../draw/motion.js";
import { count, format, formatPowerOfTwo } from "../draw/text.js";
import { bounds } from "../draw/viewport.js";
import {
  I,
  ZERO,
  dot,
  inverse,
  isZero,
  mix,
  mixMat,
  norm,
  product,
  scale,
  scaleMat,
  sqrtMat,
  sub,
  subMat,
  times,
  unit,
} from "../maths/linalg.js";
import { outline } from "../maths/sets.js";
import { unitSteps } from "../maths/smooth.js";
import { RAILS, drawRails } from "./parts/rails.js";
import { trialMark } from "./parts/trial-mark.js";

/** @import { Vec, Mat, Panel, Scene } from "../types.js" */
/** @import { UnitStep } from "../maths/smooth.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @typedef {{ A: Mat, x: Vec, H: Mat, moving: boolean }} QuadraticFit */
/**
 * With A = RᵀR: `hat` is R H Rᵀ, `error` is ‖hat − I‖, `radius` is ‖R x‖ and z is along R s.
 * @typedef {UnitStep & { hat: Mat, error: number, radius: number, z: Vec }} Step
 */

const TRUTH = /** @type {const} */ ({ color: "set", width: 2.2, dash: "6 5" });
const [CONTOUR_RATIO, FARTHEST] = [1.6, 100];

/** @type {Scene<QuadraticFit, Step[]>} */
export const scene = {
  compute({ A, x, H, moving }) {
    const R = sqrtMat(A);
    return unitSteps(A, x, H, moving).map((step) => {
      const hat = product(R, product(step.H, R));
      const [error, radius] = [Math.hypot(...subMat(hat, I).flat()), norm(times(R, step.x))];
      return { ...step, hat, error, radius, z: unit(times(R, sub(step.trial, step.x))) };
    });
  },

  iterations: (steps) => steps.length - 1,

  panels: (state, steps, t) => [original(state, steps, t), rounded(steps, t), errors(steps, t)],

  sentence({ A, moving }, steps, k) {
    const { x, trial, descends, error, radius } = steps[k];
    if (isZero(x)) return "*x* is the minimizer, so there is no step to take. Drag it away.";
    const change = `The trial multiplies *f* by ${format(dot(trial, times(A, trial)) / radius ** 2, 2)}`;
    if (k === steps.length - 1)
      return !descends
        ? `${change}. The figure stops here, after ${count(k, "update")}.`
        : moving
          ? `${change}, and we stop. Of ${count(k + 1, "trial")}, ${steps.filter((step) => !step.descends).length || "none"} failed to lower *f*.`
          : `${change}: descent, after ${count(k, "update")}. The error of *Ĥ* is ${format(error, 2)}; it did not have to reach zero.`;
    const lesson = `its error goes from ${format(error, 2)} to ${format(steps[k + 1].error, 2)}`;
    return `${change}, so *x* ${descends ? "moves" : "stays"}. The update makes *Ĥ* exact along *z*, and ${lesson}.`;
  },

  controls({ H }) {
    const size = (H[0][0] + H[1][1]) / 2;
    return [
      { key: "moving", label: "Move x on descent" },
      {
        key: "size",
        label: "Size of the first H",
        range: { min: 0.1, max: 8, step: 0.1, marks: [1] },
        value: size,
        set: (value) => ({ H: scaleMat(value / size, H) }),
      },
    ];
  },
};

/** @type {(state: QuadraticFit, steps: Step[], t: number) => Panel} */
function original(state, steps, t) {
  const { k, now, next, f } = between(steps, t);
  const shape = inverse(sqrtMat(state.A));
  // The view shrinks at a steady rate, so x must slow down as it nears its next place.
  const ratio = next.radius / now.radius || 1;
  const radius = (now.radius || 1) * ratio ** ease(f);
  const x = mix(now.x, next.x, ratio < 1 ? (1 - ratio ** ease(f)) / (1 - ratio) : 0);
  const model = modelContour(state.A, x, mixMat(now.H, next.H, ease(f)));
  const [g, trial] = [times(state.A, x), model.center];
  const [before, after] = [now, next].map((step) => frame(state.A, step));
  return {
    title: "Contours of *f*",
    fit: before.map((corner, i) => scale(radius, mix(corner, after[i], ease(f)))),
    legend: [
      { text: "true contour", ...TRUTH },
      { text: "model's contour", color: "metric" },
    ],
    handles: [
      {
        id: "x",
        label: "The start",
        at: state.x,
        color: "ink",
        snap: [ZERO],
        move: (to) => ({ x: to.map((entry) => clamp(entry, -FARTHEST, FARTHEST)) }),
      },
    ],
    draw(pen) {
      const zoom = steps[0].radius / radius;
      pen.note = zoom > 1.05 ? `zoom ×${formatPowerOfTwo(Math.log2(zoom))}` : "";
      drawContours(pen, shape, radius, steps[0].radius || 1);
      pen.ellipse(model.A, trial, { color: "metric", width: 2.2, fill: 0.1 });
      pen.ellipse(scaleMat(Math.sqrt(dot(x, g)), shape), ZERO, TRUTH);
      const past = steps.slice(0, f > 0 ? k + 1 : k);
      pen.line([...past.map((step) => step.x), x], { width: 1.2, opacity: 0.5 });
      for (const step of past.filter(({ descends }) => !descends))
        pen.dot(step.trial, { ...trialMark(false), opacity: 0.4 });
      pen.dot(ZERO, { shape: "diamond", color: "good", r: 3.5 });
      if (isZero(x)) return;
      pen.arrow(x, trial, { short: 7 });
      const lower = dot(trial, times(state.A, trial)) < dot(x, g);
      pen.dot(trial, trialMark(lower));
      pen.dot(x);
      pen.label(x, "*x*", { toward: sub(x, trial), gap: 12, bold: true });
      pen.label(trial, "*x₊*", { toward: sub(trial, x), bold: true });
    },
  };
}

/**
 * The model's contour through x, centred on its lowest point.
 * @type {(A: Mat, x: Vec, H: Mat) => { A: Mat, center: Vec }}
 */
function modelContour(A, x, H) {
  const g = times(A, x);
  return { A: scaleMat(Math.sqrt(dot(g, times(H, g))), sqrtMat(H)), center: sub(x, times(H, g)) };
}

/**
 * The corners of a step's view, in units of its radius. A huge model is cropped.
 * @type {(A: Mat, step: Step) => Vec[]}
 */
function frame(A, { x, H, radius }) {
  const truth = outline({ A: inverse(sqrtMat(A)), center: ZERO });
  const model = modelContour(A, scale(1 / (radius || 1), x), H);
  const reach = 3.5 * Math.max(...truth.map(norm));
  const cropped = outline(model).map((q) => q.map((entry) => clamp(entry, -reach, reach)));
  return bounds([...truth, ...cropped, model.center]);
}

/**
 * Contours in a fixed ratio, which fade in and out as the view zooms.
 * @type {(pen: Pen, shape: Mat, radius: number, first: number) => void}
 */
function drawContours(pen, shape, radius, first) {
  const level = Math.log(radius / first) / Math.log(CONTOUR_RATIO);
  for (let j = Math.ceil(level - 4); j < level + 4; j++) {
    const opacity = 0.4 * Math.min(1, 4 - Math.abs(j - level));
    pen.ellipse(scaleMat(first * CONTOUR_RATIO ** j, shape), ZERO, {
      color: "set",
      width: 0.8,
      fill: 0.07,
      opacity,
    });
  }
}

/** @type {(steps: Step[], t: number) => Panel} */
function rounded(steps, t) {
  const { now, next, f } = between(steps, t);
  const root = sqrtMat(mixMat(now.hat, next.hat, ease(f, 0, 0.7)));
  const framed = sqrtMat(mixMat(now.hat, next.hat, ease(f, 0.4, 1)));
  const { hat, z } = f > 0.85 ? next : now;
  const opacity = Math.min(1, Math.abs(f - 0.85) / 0.15);
  return {
    title: "Where the contours are round",
    fit: [I, framed].flatMap((A) => outline({ A, center: ZERO })),
    legend: [{ text: "truth, *I*", ...TRUTH }, { text: "estimate, *Ĥ*", color: "metric" }, RAILS],
    draw(pen) {
      grid(pen);
      if (f > 0) pen.ellipse(sqrtMat(now.hat), ZERO, { color: "metric", opacity: 0.6 * (1 - f) });
      pen.ellipse(root, ZERO, { color: "metric", width: 2.2, fill: 0.14 });
      pen.ellipse(I, ZERO, TRUTH);
      drawRails(pen, hat, z, opacity);
      pen.arrow(ZERO, z, { opacity });
      if (!isZero(z)) pen.label(z, "*z*", { toward: z, gap: 4, bold: true, opacity });
      pen.dot(ZERO, { r: 3 });
    },
  };
}

/** @type {(steps: Step[], t: number) => Panel} */
function errors(steps, t) {
  const points = steps.map(({ error }, k) => [k, error]);
  const y = [0, 1.1 * Math.max(steps[0].error, 0.01)];
  return {
    title: "The error ‖*Ĥ* − *I*‖",
    strip: true,
    chart: { x: [0, Math.max(1, steps.length - 1)], y, steps: true },
    draw(pen) {
      pen.note = "× rejected   ● lower";
      pen.line(points, { color: "metric" });
      steps.forEach(({ descends }, k) =>
        pen.dot(points[k], { ...trialMark(descends), r: k === Math.round(t) ? 5 : 3.5 }),
      );
    },
  };
}
