// Shor, BFGS and the ellipsoid method look for a direction that separates one set from zero.

import { below } from "../draw/clip.js";
import { grid } from "../draw/grid.js";
import { between, clamp, ease } from "../draw/motion.js";
import { METHODS } from "../draw/palette.js";
import { format } from "../draw/text.js";
import { ellipsoidMethod } from "../maths/ellipsoid-method.js";
import {
  I,
  ZERO,
  angleOf,
  dot,
  eigen,
  isZero,
  mix,
  mixMat,
  nearOneMat,
  polar,
  product,
  scale,
  scaleMat,
  sqrtMat,
  sub,
  transpose,
  turnBetween,
  unit,
} from "../maths/linalg.js";
import { separate } from "../maths/separation.js";
import { contains, middle, outline } from "../maths/sets.js";
import { argmax, radius, support } from "../maths/support.js";
import { downhillPart } from "./parts/support-map.js";
import { drawSet, halo } from "./parts/set-drawing.js";
import { editableSet, setControls } from "./parts/set-editing.js";
import { verdict } from "./parts/narration.js";

/** @import { Vec, Mat, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { Outcome } from "../maths/separation.js" */
/** @import { PlaneSet, Start } from "../maths/sets.js" */
/** @typedef {{ set: PlaneSet, start: Start, focus: string, max_iter: number }} Race */
/**
 * A method's ellipse has matrix H and centre x, and it tries the unit direction s. The ellipsoid
 * method tries nothing while x is zero or `outside` the disc.
 * @typedef {{ H: Mat, x: Vec, s: Vec, g: Vec, outside?: boolean }} Frame
 */
/** @typedef {{ method: string, steps: Frame[], outcome: Outcome }} Lane */

const NAMES = ["shor", "bfgs", "ellipsoid"];
const DISC = outline({ A: I, center: ZERO });

/** @type {Scene<Race, Lane[]>} */
export const scene = {
  compute: (state) =>
    (state.focus === "all" ? NAMES : [state.focus]).map((method) => lane(state, method)),

  iterations: (lanes) => Math.max(...lanes.map(({ steps }) => steps.length - 1)),

  panels: (state, lanes, t) => [
    theSet(state, lanes, t),
    directions(state, lanes, t),
    scores(state, lanes, t),
  ],

  sentence({ set, focus }, lanes, k) {
    if (focus === "ellipsoid" && k < lanes[0].steps.length - 1) {
      const { outside, x } = lanes[0].steps[k];
      const why = outside
        ? "The centre *x* has left the disc, so *g* = *x*."
        : isZero(x)
          ? "The centre *x* is zero, so any point *g* of the set will do."
          : "The centre *x* does not separate: along it, the set reaches past zero to *g*.";
      return `${why} Cut through *x*, normal to *g*, drop the red half, and wrap the rest in a new ellipse.`;
    }
    const news = lanes.map((one) => `${METHODS[one.method].text}: ${progress(set, one, k)}.`);
    return [...news, ...(contains(set, ZERO) ? ["Zero is in the set."] : [])].join(" ");
  },

  controls: (state) => [
    {
      key: "focus",
      label: "Watch",
      options: [
        ["all", "All three"],
        ...NAMES.map((name) => /** @type {[string, string]} */ ([name, METHODS[name].text])),
      ],
    },
    ...setControls(state),
  ],
};

/** @type {(state: Race, method: string) => Lane} */
function lane({ set, start, max_iter }, method) {
  if (method === "ellipsoid") {
    const { steps, outcome } = ellipsoidMethod(set, start, max_iter);
    return { method, outcome, steps: steps.map((cut) => ({ ...cut, s: unit(cut.x) })) };
  }
  const { steps, outcome } = separate(set, { method, start, max_iter });
  // Only the shape of H steers these two, so the ellipse is drawn just inside the disc.
  const frames = steps.map(({ V, z, g }) => {
    const H = product(transpose(nearOneMat(V)), nearOneMat(V));
    return { H: scaleMat(1 / eigen(H).values[0], H), x: ZERO, s: scale(-1, z), g };
  });
  return { method, outcome, steps: frames };
}

/** @type {(Q: PlaneSet, lane: Lane, k: number) => string} */
function progress(Q, { steps, outcome }, k) {
  if (k >= steps.length - 1) return verdict({ steps, outcome });
  const { s, outside } = steps[k];
  if (outside || isZero(s)) return `its centre is ${outside ? "outside the disc" : "at zero"}`;
  return `the set still reaches ${format(support(Q, s), 2)}`;
}

/** A lane at time t, part of the way from one step to the next. @param {Lane} lane @param {number} t */
function moment({ steps, outcome }, t) {
  const { k, now, next, f } = between(steps, t);
  const moved = ease(f);
  const turn = turnBetween(now.s, next.s);
  return {
    now,
    moved,
    A: mixMat(sqrtMat(now.H), sqrtMat(next.H), moved),
    x: mix(now.x, next.x, moved),
    s: isZero(now.s) ? scale(Math.ceil(moved), next.s) : polar(angleOf(now.s) + moved * turn),
    running: k < steps.length - 1,
    won: outcome === "separated" && k === steps.length - 1,
  };
}

/** @type {(state: Race, lanes: Lane[], t: number) => Panel} */
const theSet = (state, lanes, t) => ({
  title: "The set, and each method's line",
  fit: [ZERO, ...outline(state.set)],
  steady: true,
  legend: lanes.map(({ method }) => ({ dash: "1 0", ...METHODS[method] })),
  ...editableSet(state),
  draw(pen) {
    grid(pen);
    drawSet(pen, state.set);
    for (const one of lanes) {
      const { s, won, now, moved } = moment(one, t);
      const look = METHODS[one.method];
      if (state.focus !== "all" && !isZero(s))
        pen.polygon(below(outline(state.set), scale(-1, s)), { color: "bad", fill: 0.3, width: 0 });
      pen.hyperplane(ZERO, s, { ...look, width: won ? 2.6 : 1.5 });
      if (!isZero(s)) {
        const tip = scale(32 * pen.unit, s);
        pen.line([ZERO, tip], { color: look.color, width: 1.2 });
        pen.dot(tip, { ...look, r: 4.5 });
      }
      if (state.focus === "all" || moved > 0 || now.outside) continue;
      const cutting = one.method === "ellipsoid";
      const worst = cutting ? now.g : argmax(state.set, s);
      const color = cutting ? "h" : "p";
      pen.dot(worst, { color, shape: cutting ? "circle" : "square", ...halo(state.set) });
      pen.label(worst, cutting ? "*g*" : "*g₊*", {
        color,
        toward: sub(worst, middle(state.set)),
        gap: 15,
        size: 15,
        bold: true,
      });
    }
    pen.origin(middle(state.set));
  },
});

/** @type {(state: Race, lanes: Lane[], t: number) => Panel} */
const directions = (state, lanes, t) => ({
  title: "Directions, and each method's ellipse",
  fit: [...DISC, ...(state.focus === "ellipsoid" ? lanes[0].steps.flatMap(extremes) : [])],
  legend: [
    { text: "separating", color: "good", shape: "square" },
    { text: "unit circle", color: "muted", dash: "1 4" },
  ],
  draw(pen) {
    pen.polygon(DISC, { color: "muted", width: 1.2, dash: "1 4" });
    pen.polygon(downhillPart(state.set, DISC), { color: "good", width: 1.2, fill: 0.35 });
    for (const one of lanes) {
      const { A, x, s, now, moved, running, won } = moment(one, t);
      const look = METHODS[one.method];
      const cutting = one.method === "ellipsoid";
      if (state.focus === "ellipsoid" && running) drawCut(pen, now, 1 - moved);
      pen.ellipse(A, x, { ...look, width: 1.8 });
      const tip = cutting ? x : s;
      if (!cutting) pen.line([ZERO, tip], { color: look.color, width: 1.2 });
      pen.dot(tip, { ...look, r: 5 });
      if (won) pen.dot(tip, { color: look.color, shape: "ring", r: 10 });
      if (state.focus !== "all")
        pen.label(tip, cutting ? "*x*" : "*s*", {
          color: look.color,
          toward: tip,
          gap: 11,
          size: 15,
          bold: true,
        });
    }
    pen.dot(ZERO, { r: 2.5 });
  },
});

/** The corners of a box round the ellipse, cropped if it is long. @type {(frame: Frame) => Vec[]} */
const extremes = ({ H, x }) =>
  [-1, 1].map((side) => x.map((entry, i) => clamp(entry + side * Math.sqrt(H[i][i]), -1.3, 1.3)));

/**
 * The half of the ellipse that holds no separating direction.
 * @type {(pen: Pen, frame: Frame, opacity: number) => void}
 */
function drawCut(pen, { H, x, g }, opacity) {
  const back = unit(scale(-1, g));
  const dropped = below(outline({ A: sqrtMat(H), center: x }), back, dot(back, x));
  pen.polygon(dropped, { color: "bad", width: 1, fill: 0.25, opacity });
}

/** @type {(state: Race, lanes: Lane[], t: number) => Panel} */
function scores({ set }, lanes, t) {
  const last = Math.max(1, ...lanes.map(({ steps }) => steps.length - 1));
  const tests = lanes.map(({ steps }) =>
    steps.flatMap(({ s, outside }, k) => (outside || isZero(s) ? [] : [[k, support(set, s)]])),
  );
  const values = tests.flat().map(([, value]) => value);
  const top = Math.max(1e-3 * radius(set), ...values);
  return {
    title: "Reach along each trial",
    strip: true,
    chart: { x: [0, last], y: [Math.min(-0.3 * top, ...values), top], steps: true },
    draw(pen) {
      pen.note = "below 0: separated";
      pen.halfPlane(ZERO, [0, 1], { color: "good", fill: 0.13 });
      lanes.forEach(({ method }, i) => {
        pen.line(tests[i], METHODS[method]);
        const at = tests[i].filter(([k]) => k <= Math.round(t)).pop();
        if (at) pen.dot(at, { ...METHODS[method], r: 4.5 });
      });
    },
  };
}
