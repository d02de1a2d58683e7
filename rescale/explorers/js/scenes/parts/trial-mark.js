/** @import { Shape } from "../../types.js" */
/** @import { Style } from "../../draw/svg.js" */

/**
 * How a trial point is marked.
 * @type {(descends: boolean) => Style & { shape: Shape, r: number }}
 */
export const trialMark = (descends) =>
  descends
    ? { color: "good", shape: "circle", r: 5 }
    : { color: "bad", shape: "cross", r: 5, width: 2.2 };
