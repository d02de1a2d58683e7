// One live panel: its drawing, its handles, and a view that holds still during a drag.

import { ease } from "../draw/motion.js";
import { live } from "../draw/palette.js";
import { drawPanel, drawingBox } from "../draw/panel.js";
import { plain } from "../draw/text.js";
import { Viewport, fitPanel, mixViews } from "../draw/viewport.js";
import { element, prefersStillness, setAttributes, setText } from "./dom.js";
import { Layer } from "./layer.js";

/** @import { Vec, Panel } from "../types.js" */
/** @import { Box, View } from "../draw/viewport.js" */

const GLIDE_MS = 260;

export class Surface {
  /** @param {boolean} strip */
  constructor(strip) {
    this.svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.svg.setAttribute("role", "img");
    this.svg.setAttribute("aria-label", "Figure");
    this.element = element("div", { class: strip ? "rs-panel rs-strip" : "rs-panel" }, this.svg);
    this.layers = [new Layer("g", this.svg), new Layer("svg", this.svg), new Layer("g", this.svg)];
    this.size = [0, 0];
    /** @type {Panel | undefined} */
    this.panel = undefined;
    /** @type {Viewport | undefined} */
    this.viewport = undefined;
    /** @type {Map<string, HTMLElement>} */
    this.knobs = new Map();
    this.held = false;
    /** @type {{ from: View, began: number } | undefined} */
    this.glide = undefined;
  }

  measure() {
    const size = [this.element.clientWidth, this.element.clientHeight];
    if (String(size) !== String(this.size)) this.forgetView();
    this.size = size;
  }

  forgetView() {
    if (!this.held) this.viewport = this.glide = undefined;
  }

  /** Ends a drag, and glides to a new view if the old one no longer suits. */
  release() {
    this.held = false;
    if (!this.viewport || !this.panel || prefersStillness()) return;
    this.glide = { from: this.viewport.view, began: performance.now() };
  }

  /** @param {Panel} panel @param {number} t */
  show(panel, t) {
    this.panel = panel;
    if (this.size[0] === 0) return;
    const box = drawingBox(panel, this.size);
    this.viewport = new Viewport(box, this.#view(panel, box), panel.chart?.logY);
    const { under, frame, inside, over } = drawPanel(panel, this.size, this.viewport, t, live);
    [under, inside, over].forEach((markup, i) => this.layers[i].show(markup));
    setAttributes(this.layers[1].node, frame);
    setAttributes(this.svg, { "aria-label": plain(panel.title) });
    this.element.classList.toggle("rs-scrubs", Boolean(panel.chart?.steps));
    this.#showKnobs(panel, this.viewport);
  }

  /** @param {Panel} panel @param {Box} box */
  #view(panel, box) {
    const [shown, fitted] = [this.viewport, fitPanel(panel, box)];
    if (shown && this.held) return shown.view;
    const suits = (/** @type {View} */ view) => {
      const kept = new Viewport(box, view);
      return (
        view.unit[0] < 1.6 * fitted.unit[0] &&
        panel.fit?.every((q) => kept.shows(kept.toPixel(q), 14))
      );
    };
    const old = this.glide?.from ?? shown?.view;
    const target = panel.steady && old && suits(old) ? old : fitted;
    const f = this.glide ? (performance.now() - this.glide.began) / GLIDE_MS : 1;
    if (f >= 1 || target === old) this.glide = undefined;
    return this.glide ? mixViews(this.glide.from, target, ease(f)) : target;
  }

  /** Knobs are buttons over the drawing, and outlive it: they keep the focus. @param {Panel} panel @param {Viewport} viewport */
  #showKnobs({ handles = [] }, viewport) {
    const focused = document.activeElement;
    for (const [id, knob] of this.knobs) {
      if (handles.some((handle) => handle.id === id)) continue;
      if (knob === focused) this.knobs.get(handles[0]?.id)?.focus();
      knob.remove();
      this.knobs.delete(id);
    }
    /** @type {Element} */
    let before = this.svg;
    for (const { id, label, at, color, text = "" } of handles) {
      const knob =
        this.knobs.get(id) ??
        element("button", { type: "button", class: "rs-knob", "data-handle": id }, element("span"));
      if (!this.knobs.has(id)) before.after(knob);
      this.knobs.set(id, knob);
      const [x, y] = viewport.toPixel(at);
      knob.hidden = !viewport.shows([x, y], -6);
      knob.style.cssText = `left:${x}px;top:${y}px;--rs-knob:${live(color)}`;
      if (knob.title !== label) {
        knob.title = label;
        knob.setAttribute("aria-label", `${label}. Arrow keys move it.`);
      }
      setText(knob.children[0], text);
      before = knob;
    }
  }

  /** Where an event happened, in the panel's pixels. @param {MouseEvent} event @returns {Vec} */
  pixelOf(event) {
    const { left, top, width } = this.svg.getBoundingClientRect();
    const zoom = width / this.size[0];
    return [(event.clientX - left) / zoom, (event.clientY - top) / zoom];
  }
}
