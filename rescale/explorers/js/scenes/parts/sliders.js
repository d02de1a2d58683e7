// The sliders that several scenes share.

import { SHOR_FACTOR } from "../../maths/updates.js";

/** @import { Control } from "../../types.js" */

/** @type {Control} */
export const FACTOR_SLIDER = {
  key: "factor",
  label: "Shor's factor",
  range: { min: 1.1, max: 4, step: 0.05, marks: [SHOR_FACTOR] },
};

export const FULL_TURN = { min: 0, max: 360, step: 1, unit: "°" };
