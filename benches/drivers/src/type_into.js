// Returns the seconds from one input event until the DOM shows its text, as the mean of a batch.
const [id, events] = arguments;
const [input, output] = ["input", "output"].map((tag) => document.querySelector(`#${id} ${tag}`));
window.typed ??= 0;
return (async () => {
  const started = performance.now();
  for (let event = 0; event < events; event++) {
    const text = `text ${++window.typed}`;
    input.value = text;
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    // Leptos renders in a microtask.
    for (let turns = 0; output.textContent !== text; turns++) {
      if (turns > 1000) throw new Error(`#${id} never showed its text`);
      await null;
    }
  }
  return (performance.now() - started) / events / 1000;
})();
