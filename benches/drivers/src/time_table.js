// Returns the seconds of script that one operation takes on one side's table. It checks the result.
const [side, operation] = arguments;
const page = document.getElementById(side).contentDocument;
const { rows } = page.querySelector("table");
const button = (id) => page.getElementById(id);
const link = (row, cell) => rows[row].cells[cell].firstElementChild;
const id = (row) => rows[row]?.cells[0].textContent;

// Leptos renders in microtasks, and the browser lays out only after them.
async function click(element) {
  element.click();
  for (let turn = 0; turn < 10; turn++) await null;
}

// Each has the button that prepares it, and gives what to click and a test of the outcome.
// The clock ticks every 0.1 ms, so a quick one is timed as several clicks.
const times = (count, element) => Array.from({ length: count }, (_, nth) => element(nth));
const operations = {
  create: ["clear", () => [[button("create")], () => rows.length === 1000]],
  "create-many": ["clear", () => [[button("create-many")], () => rows.length === 10000]],
  replace: ["create", (old = id(0)) => [[button("create")], () => id(0) !== old && rows.length === 1000]],
  edit: ["create", () => [times(5, () => button("edit")), () => link(990, 1).text.endsWith(" !!!".repeat(5))]],
  select: ["create", () => [times(200, (nth) => link(nth, 1)), () => rows[199].className && !rows[198].className]],
  swap: ["create", (old = id(1)) => [times(11, () => button("swap")), () => id(998) === old]],
  remove: ["create", () => [times(10, (nth) => link(4 + nth, 2)), () => rows.length === 990]],
  append: ["create", () => [[button("append")], () => rows.length === 2000]],
  clear: ["create", () => [[button("clear")], () => rows.length === 0]],
};

return (async () => {
  const [preparation, plan] = operations[operation];
  await click(button(preparation));
  page.body.getBoundingClientRect();
  const [elements, isDone] = plan();

  const started = performance.now();
  for (const element of elements) await click(element);
  const taken = performance.now() - started;

  if (!isDone()) throw new Error(`${operation} went wrong in #${side}`);
  await click(button("clear"));
  return taken / elements.length / 1000;
})();
