// A live figure: holds a scene's state, and redraws at most once a frame.

import { splitSymbols } from "../draw/text.js";
import { Controls } from "./controls.js";
import { button, element, same, setAttributes, setText } from "./dom.js";
import { listen } from "./gestures.js";
import { Player } from "./player.js";
import { Surface } from "./surface.js";

/** @import { Config, Control, Scene, State } from "../types.js" */

export class Explorer {
  /** @param {HTMLElement} root @param {Scene<any, any>} scene @param {Config} config */
  constructor(root, scene, config) {
    this.root = root;
    this.scene = scene;
    this.config = config;
    this.state = config.state;
    /** Undefined when the state has changed since it was computed. @type {any} */
    this.run = undefined;
    /** Called after each of the reader's edits; `finished` is false in mid-drag. @type {(patch: State, finished: boolean) => void} */
    this.onEdit = () => {};
    /** @type {(step: number) => void} */
    this.onStep = () => {};
    this.visible = false;
    this.stale = false;
    this.frame = 0;
    this.lastFrameTime = 0;
    this.said = "";

    this.player = new Player(config.step, () => this.#stepped());
    this.controls = new Controls((patch, finished) => this.edit(patch, finished));
    /** @type {Surface[]} */
    this.surfaces = [];
    this.card = element("div", { class: "rs-card" });
    this.panels = element("div", { class: "rs-panels" });
    this.strips = element("div", { class: "rs-strips" });
    this.sentence = element("p", {
      class: "rs-sentence",
      role: "status",
      "aria-live": "polite",
      "data-role": "sentence",
    });
    this.caption = element("span", {}, config.caption);
    this.footer = element("figcaption", {}, this.caption);
    this.#assemble();
    this.observers = this.#watch();
  }

  /** A change made by the reader. @param {State | undefined} patch */
  edit(patch, finished = true) {
    if (!patch) return;
    setAttributes(this.sentence, { "aria-busy": String(!finished) });
    this.load(patch);
    this.onEdit(patch, finished);
  }

  /** A change from outside, such as from Python. @param {State} patch */
  load(patch) {
    if (Object.keys(patch).some((key) => !same(patch[key], this.state[key]))) {
      this.state = { ...this.state, ...patch };
      this.run = undefined;
    }
    this.stale = true;
    if (this.visible) return this.#schedule();
    this.#compute();
    this.#showStep();
  }

  /** Another scene altogether: the views and the step start afresh. @param {State} patch */
  restart(patch, step = 0) {
    for (const surface of this.surfaces) surface.forgetView();
    this.edit(patch);
    this.seek(step);
  }

  /** Goes to a step of the current state's run. @param {number} step */
  seek(step, animate = false) {
    this.#compute();
    this.player.go(step, animate);
  }

  #draw() {
    this.stale = false;
    const run = this.#compute();
    const { scene, state, player } = this;
    const panels = scene.panels(state, run, player.t);
    this.#layOut(panels.map((panel) => Boolean(panel.strip)));
    panels.forEach((panel, i) => this.surfaces[i].show(panel, player.t));
    this.#say(scene.sentence(state, run, Math.round(player.t)));
    this.#showControls();
    player.show();
    this.#showStep();
  }

  wake() {
    for (const surface of this.surfaces) surface.measure();
    this.#draw();
    this.#schedule();
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.visible = false;
    for (const observer of this.observers) observer.disconnect();
  }

  #compute() {
    if (this.run === undefined) {
      this.run = this.scene.compute(this.state);
      this.player.fit(this.scene.iterations?.(this.run) ?? 0);
    }
    return this.run;
  }

  #stepped() {
    this.#showStep();
    this.#schedule();
  }

  #showStep() {
    const { step, last } = this.player;
    if (Number.isFinite(last)) setAttributes(this.root, { "data-iterations": last });
    if (this.root.dataset.step === String(step)) return;
    this.root.dataset.step = String(step);
    this.onStep(step);
  }

  #schedule() {
    if (this.frame || !this.visible) return;
    this.frame = requestAnimationFrame((now) => {
      this.frame = 0;
      this.#compute();
      const moving = this.player.advance(
        this.lastFrameTime ? Math.min(now - this.lastFrameTime, 200) : 16,
      );
      this.#draw();
      const busy = moving || this.surfaces.some((surface) => surface.glide);
      this.lastFrameTime = busy ? now : 0;
      if (busy) this.#schedule();
    });
  }

  #assemble() {
    const { root, scene, config } = this;
    const reset = button("reset", "Reset", () => this.restart(config.state, config.step));
    const bar = element(
      "div",
      { class: "rs-bar" },
      scene.iterations ? this.player.element : this.controls.element,
      reset,
    );
    // The player comes before the strips, so that it fits on one screen with what it moves.
    if (scene.iterations)
      this.card.append(this.panels, this.sentence, bar, this.strips, this.controls.element);
    else this.card.append(this.panels, this.strips, this.sentence, bar);
    root.replaceChildren(this.card, this.footer);
    root.classList.add("rescale-explorer", "rs-live", "tex2jax_ignore", "mathjax_ignore");
    root.dataset.step = String(config.step);
    // Handles and buttons act on the state that was drawn, so a gesture that comes before the
    // next frame would undo the last one. A checkbox's click is left out: drawing would untick it.
    const catchUp = (/** @type {Event} */ { type, target }) => {
      if (this.stale && (type !== "click" || target instanceof HTMLButtonElement)) this.#draw();
    };
    for (const type of ["keydown", "pointerdown", "click", "dblclick"])
      root.addEventListener(type, catchUp, true);
    // Jupyter spares keys only for a marked element, and the book turns the page on the arrows.
    root.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLElement) target.dataset.lmSuppressShortcuts = "true";
    });
    root.addEventListener("keydown", (event) => {
      if (event.key.startsWith("Arrow")) event.stopPropagation();
      const stride = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (stride && event.target instanceof Element && event.target.closest(".rs-transport"))
        this.seek(this.player.step + stride, true);
    });
    this.#layOut(config.strips ?? []);
    this.#showControls();
  }

  /** Nothing is drawn or played while the figure is off screen. */
  #watch() {
    const sight = new IntersectionObserver(
      (entries) => {
        this.visible = entries[entries.length - 1].isIntersecting;
        if (this.visible) this.wake();
      },
      { rootMargin: "300px" },
    );
    const size = new ResizeObserver(() => this.visible && this.wake());
    sight.observe(this.root);
    size.observe(this.card);
    return [sight, size];
  }

  /** @param {boolean[]} strips */
  #layOut(strips) {
    if (strips.length === this.surfaces.length) return;
    this.surfaces = strips.map((strip) => new Surface(strip));
    const elements = this.surfaces.map((surface) => surface.element);
    this.panels.replaceChildren(...elements.filter((_, i) => !strips[i]));
    this.strips.replaceChildren(...elements.filter((_, i) => strips[i]));
    this.panels.dataset.columns = String(this.panels.children.length);
    for (const surface of this.surfaces) {
      listen(
        surface,
        (patch, finished) => this.edit(patch, finished),
        (t) => this.seek(t),
      );
      if (this.visible) surface.measure();
    }
  }

  #showControls() {
    const own = this.scene.controls?.(this.state) ?? [];
    this.controls.show(
      this.config.presets.length > 1 ? [this.#presetMenu(), ...own] : own,
      this.state,
    );
  }

  /** @returns {Control} */
  #presetMenu() {
    const { presets } = this.config;
    const chosen = presets.find(({ state }) =>
      Object.keys(state).every((key) => same(state[key], this.state[key])),
    );
    /** @type {[string, string][]} */
    const options = presets.map(({ label }) => [label, label]);
    return {
      key: "preset",
      label: "Preset",
      options: chosen ? options : [...options, ["", "Your own"]],
      value: chosen?.label ?? "",
      set: (label) => {
        this.restart(presets.find((preset) => preset.label === label)?.state ?? {});
        return {};
      },
    };
  }

  /** @param {string} sentence */
  #say(sentence) {
    if (sentence === this.said) return;
    this.said = sentence;
    const parts = splitSymbols(sentence).map((part, i) =>
      i % 2 ? element("var", { "data-symbol": part }, part) : part,
    );
    this.sentence.replaceChildren(element("span", {}, ...parts));
  }

  /** @param {string} caption */
  setCaption(caption) {
    setText(this.caption, caption);
  }
}
