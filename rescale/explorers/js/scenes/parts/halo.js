/** @import { PlaneSet } from "../../maths/sets.js" */

/**
 * The size of a mark on a set's boundary. On a polygon it must show from behind a vertex's knob.
 * @type {(set: PlaneSet) => { r: number, opacity?: number }}
 */
export const halo = (set) => ("points" in set ? { r: 13, opacity: 0.45 } : { r: 5 });
