// Gradient steps against linesearch-free BFGS, on the contours of a function with a kink.

import { between, ease } from "../draw/motion.js";
import { METHODS } from "../draw/palette.js";
import { count, format } from "../draw/text.js";
import {
  ZERO,
  add,
  eigen,
  mix,
  mixMat,
  norm,
  perp,
  product,
  scale,
  scaleMat,
  sqrtMat,
  sub,
  times,
  transpose,
  unit,
} from "../maths/linalg.js";
import {
  around,
  descend,
  drawTerrain,
  gapCurve,
  gapRange,
  movableStart,
  sublevel,
  upTo,
  visible,
} from "./parts/terrain.js";
import { trialMark } from "./parts/trial-mark.js";

/** @import { Vec, Mat, Key, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { Landscape } from "../maths/landscape.js" */
/** @import { Descent } from "./parts/terrain.js" */

/** @typedef {{ fun: Landscape, start: Vec, follow: string, max_iter: number }} Valley */
/**
 * One step: the iterate, the trial that it makes, and the ellipse of H scaled to pass through it.
 * @typedef {object} Frame
 * @property {Vec} x
 * @property {number} value
 * @property {Vec} g
 * @property {Vec} s
 * @property {boolean} accepted
 * @property {Mat} shape Maps the unit disc to { s : sᵀH⁻¹s ≤ gᵀH g }.
 * @property {number} radius Of the close-up.
 */
/** @typedef {Descent & { frames: Frame[] }} Walk */
/**
 * The picture between steps k and k + 1. `moved`, `turned` and `reach` are between 0 and 1.
 * @typedef {{ k: number, x: Vec, shape: Mat, radius: number, shown: Frame }} Pose
 * @typedef {Pose & { moved: number, turned: number, reach: number }} Moment
 */

/** @type {Record<string, Key>} */
const KEYS = {
  "linesearch-free-bfgs": { ...METHODS["linesearch-free-bfgs"], text: "BFGS", dash: "none" },
  gradient: { text: "Gradient steps", color: "muted", dash: "3 3", shape: "circle" },
};
/** What follows a rejected trial, and an accepted one. @type {Record<string, string[]>} */
const LESSONS = {
  "linesearch-free-bfgs": [
    "*x* stays, but *H* still learns from the gradient there.",
    "*x* moves, and *H* learns from the gradient there.",
  ],
  gradient: [
    "*x* stays, and the step size halves. A circle can shrink, but it cannot turn.",
    "*x* moves, and the step size doubles.",
  ],
};
/** Gradient steps get as many trials as BFGS took, but at least this many. */
const FEWEST = 30;
const OLD_TRIAL = { ...trialMark(false), r: 3, width: 1.6, opacity: 0.55 };
/** Closer than this, rounding would spoil the contours. */
const CLOSEST = 1e-8;

/** @type {Scene<Valley, Walk[]>} */
export const scene = {
  compute(state) {
    const bfgs = walk(state, "linesearch-free-bfgs", state.max_iter);
    const trials = Math.min(state.max_iter, Math.max(bfgs.calls.length - 1, FEWEST));
    return [bfgs, walk(state, "gradient", trials)];
  },

  iterations: (walks) => Math.max(...walks.map(({ calls }) => calls.length - 1)),

  panels: (state, walks, t) => [
    overview(state, walks, t),
    closeUp(state.fun, followed(state, walks), t),
    progress(walks, t),
  ],

  sentence(state, walks, k) {
    const run = followed(state, walks);
    if (walks.every(({ arrived, calls }) => arrived && calls.length === 1))
      return "The start is already at the bottom. Drag it somewhere higher.";
    if (k >= run.frames.length - 1) return walks.map(verdict).join(" ");
    const { accepted } = run.frames[k];
    const crosses = run.calls[k + 1].piece !== run.best[k].piece;
    const where = crosses ? "across the kink and " : "";
    const outcome = accepted ? "lower: accepted" : "no lower: rejected";
    return `The trial lands ${where}${outcome}. ${LESSONS[run.method][Number(accepted)]}`;
  },

  controls: () => [
    {
      key: "follow",
      label: "Close-up of",
      options: Object.entries(KEYS).map(([method, { text }]) => [method, text]),
    },
  ],
};

/** @type {(state: Valley, walks: Walk[]) => Walk} */
const followed = ({ follow }, walks) => walks.find(({ method }) => method === follow) ?? walks[0];

/** @type {(run: Walk) => string} */
function verdict({ method, calls, gaps, arrived }) {
  const [name, steps] = [KEYS[method].text, count(calls.length - 1, "trial")];
  return arrived
    ? `${name}: within 10⁻⁶ of the minimum after ${steps}.`
    : `${name}: still ${format(gaps[gaps.length - 1], 2)} above the minimum after ${steps}.`;
}

/** @type {(state: Valley, method: string, steps: number) => Walk} */
function walk({ fun, start }, method, steps) {
  const run = descend(fun, start, method, steps + 1);
  const frames = run.best.map(({ x, f, g }, k) => {
    const trial = run.calls[k + 1];
    const { T, from } = upTo(run.calls, k + 1);
    const shape = scaleMat(norm(times(T, from.g)), sqrtMat(product(transpose(T), T)));
    const radius = Math.max(eigen(shape).values[0] || 1, CLOSEST * (1 + norm(x)));
    return {
      x,
      value: f,
      g,
      s: trial ? sub(trial.x, x) : ZERO,
      accepted: trial?.f < f,
      shape,
      radius,
    };
  });
  // The view closes in more slowly than the ellipse, so that the ellipse is seen to shrink.
  frames.slice(1).forEach((frame, k) => {
    frame.radius = Math.max(frame.radius, Math.min(0.75 * frames[k].radius, 1.8 * frame.radius));
  });
  return { ...run, frames };
}

/**
 * A step has three beats: x moves, the ellipse changes, and the next trial shoots out.
 * @type {(run: Walk, t: number) => Moment}
 */
function moment({ frames }, t) {
  const { k, now, next, f } = between(frames, t);
  const [moved, turned] = [ease(f, 0, 0.45), ease(f, 0.2, 0.8)];
  const zoomed = next.radius > now.radius ? ease(f, 0, 0.6) : ease(f, 0.3, 1);
  return {
    k,
    x: mix(now.x, next.x, moved),
    moved,
    turned,
    shown: f < 0.6 ? now : next,
    reach: f < 0.6 ? 1 - moved : ease(f, 0.7, 1),
    shape: mixMat(now.shape, next.shape, turned),
    radius: now.radius * (next.radius / now.radius) ** zoomed,
  };
}

/**
 * The path as far as x, and a cross on each trial rejected since step `since`.
 * @type {(pen: Pen, run: Walk, k: number, x: Vec, since: number) => void}
 */
function drawTrail(pen, { method, frames }, k, x, since) {
  const past = frames.slice(0, k);
  const left = past.filter(({ accepted }) => accepted).map((frame) => frame.x);
  for (const frame of past.slice(since).filter(({ accepted }) => !accepted))
    pen.dot(add(frame.x, frame.s), OLD_TRIAL);
  pen.line([...left, frames[k].x, x], { ...KEYS[method], width: 2 });
  for (const point of left.slice(-30)) pen.dot(point, { ...KEYS[method], r: 2.5 });
}

/** @type {(state: Valley, walks: Walk[], t: number) => Panel} */
function overview(state, walks, t) {
  const { fun, start } = state;
  return {
    title: "The valley from above",
    ...movableStart(fun, start),
    legend: [
      ...Object.values(KEYS),
      ...(fun.pieces.length > 1 ? [{ text: "kink", color: /** @type {const} */ ("set") }] : []),
    ],
    draw(pen) {
      drawTerrain(pen, fun);
      const { x, shape } = moment(followed(state, walks), t);
      pen.ellipse(shape, x, { color: "metric", width: 1, fill: 0.1, opacity: 0.8 });
      for (const run of [...walks].reverse()) {
        const [key, now, end] = [KEYS[run.method], moment(run, t), run.best[run.best.length - 1]];
        pen.line(
          run.best.slice(now.k).map((call) => call.x),
          { ...key, opacity: 0.55 },
        );
        drawTrail(
          pen,
          run,
          now.k,
          now.x,
          run.method === state.follow ? Math.max(0, now.k - 25) : now.k,
        );
        pen.dot(now.x, { ...key, r: 5 });
        if (run.arrived || norm(sub(end.x, fun.minimizer)) < 12 * pen.unit) continue;
        pen.dot(end.x, { color: key.color, shape: "ring", r: 7 });
        pen.label(end.x, run.method === "gradient" ? "gradient steps" : "BFGS", {
          color: key.color,
          size: 12,
          gap: 15,
          toward: [1, -1],
        });
      }
      pen.label(fun.minimizer, "minimum", { color: "good", size: 12, toward: [1, -0.5] });
      pen.label(start, "start", { size: 12, gap: 13, toward: [0, 1] });
    },
  };
}

/** @type {(fun: Landscape, run: Walk, t: number) => Panel} */
function closeUp(fun, run, t) {
  const { k, x, moved, turned, shown, reach, shape, radius } = moment(run, t);
  const { now, next } = between(run.frames, t);
  return {
    title: `Close-up: ${run.method === "gradient" ? "gradient steps" : "BFGS"}`,
    fit: around(x, 0.85 * radius),
    legend: [
      { text: "ellipse of *H*", color: "metric" },
      { text: "level of *x*", color: "set", dash: "4 4" },
    ],
    draw(pen) {
      pen.note = `zoom ×${format(run.frames[0].radius / radius, 2)}`;
      drawTerrain(pen, fun);
      const level = now.value + moved * (next.value - now.value);
      pen.polygon(sublevel(fun, visible(pen), level, 0.1 * pen.unit), {
        color: "set",
        width: 1.2,
        dash: "4 4",
        fill: 0.12,
      });
      const before = run.frames[turned > 0 ? k : Math.max(k - 1, 0)];
      pen.ellipse(before.shape, x, { color: "metric", width: 1, dash: "2 4", opacity: 0.6 });
      pen.ellipse(shape, x, { color: "metric", width: 2, fill: 0.14 });
      drawTrail(pen, run, k, x, Math.max(0, k - 8));
      if (moved > 0 && !now.accepted) pen.dot(add(now.x, now.s), OLD_TRIAL);
      if (shown !== run.frames[run.frames.length - 1])
        drawTrial(pen, x, shown, reach, shown === now);
      pen.dot(x, { r: 4.5 });
      pen.label(x, "*x*", {
        size: 15,
        bold: true,
        toward: add(unit(shown.g), scale(-1, unit(shown.s))),
      });
    },
  };
}

/**
 * The step, which is `leaving` or arriving, and the way downhill.
 * @type {(pen: Pen, x: Vec, frame: Frame, reach: number, leaving: boolean) => void}
 */
function drawTrial(pen, x, { x: from, g, s, accepted }, reach, leaving) {
  const [tip, opacity] = [add(from, scale(leaving ? 1 : reach, s)), reach];
  const downhill = add(x, scale(-44 * pen.unit, unit(g)));
  const { color } = trialMark(accepted);
  pen.arrow(x, tip, { short: 5, opacity });
  pen.arrow(x, downhill, { color: "h", width: 1.5, opacity });
  pen.dot(tip, { ...trialMark(accepted), opacity });
  pen.label(tip, accepted ? "accepted" : "rejected", {
    color,
    size: 13,
    bold: true,
    toward: s,
    opacity,
  });
  pen.label(downhill, "−*g*", { color: "h", bold: true, gap: 4, toward: perp(g), opacity });
}

/** @type {(walks: Walk[], t: number) => Panel} */
function progress(walks, t) {
  const last = Math.max(1, ...walks.map(({ gaps }) => gaps.length - 1));
  return {
    title: "Height above the minimum, by trial",
    strip: true,
    chart: { x: [0, last], y: gapRange(walks), logY: true, steps: true },
    draw(pen) {
      for (const run of walks) {
        const [key, curve] = [KEYS[run.method], gapCurve(run)];
        pen.line(curve, { ...key, width: 1.8 });
        pen.dot(upTo(curve, Math.round(t)), { ...key, r: 4.5 });
      }
    },
  };
}
