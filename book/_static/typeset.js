// Sets the formulas on screen at once, and the others a few at a time while the reader's hands are
// still. All at once, a long chapter's would keep its figures from answering for a second or more.
(() => {
  const [BATCH, NEAR_PIXELS, STILL_MS] = [60, 200, 700];
  const { MathJax } = window;
  if (!MathJax) return;

  function distance(formula) {
    const { top, height } = formula.getBoundingClientRect();
    return height ? Math.max(-top, top - innerHeight, 0) : Number.MAX_VALUE;
  }

  MathJax.startup.promise = MathJax.startup.promise.then(async () => {
    const waiting = [...document.querySelectorAll(".math")];
    let touched = performance.now();
    for (const type of ["pointerdown", "pointermove", "keydown"]) {
      addEventListener(type, () => (touched = performance.now()), true);
    }
    addEventListener("beforeprint", () => MathJax.typeset(waiting.splice(0)));
    while (waiting.length) {
      const away = new Map(waiting.map((formula) => [formula, distance(formula)]));
      waiting.sort((a, b) => away.get(a) - away.get(b));
      const near = waiting.filter((formula) => away.get(formula) < NEAR_PIXELS).length;
      const count = near || (performance.now() - touched > STILL_MS ? BATCH : 0);
      if (count) MathJax.typeset(waiting.splice(0, count));
      await new Promise((resume) => setTimeout(resume, count ? 0 : 60));
    }
  });
})();
