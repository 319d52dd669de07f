// The dialog that lists runs.
import { byId, element, firstPage, laterPage, offerMore, parseRanges } from "dom.js";
import { distinct, runAt, runData } from "runs.js";
import { commandFor } from "command.js";

const dialog = byId("runs");

const fileLink = (path) => path && element("a", { href: `./${path.split("/").map(encodeURIComponent).join("/")}` }, path);

function copyable(text) {
  const shown = element("pre", { className: "command" }, text), button = element("button", { type: "button" }, "Copy");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch { // the browser keeps its clipboard to itself
      getSelection().selectAllChildren(shown);
      button.textContent = "Selected";
    }
  });
  return element("div", {}, shown, button);
}

function describe(run) {
  const facts = [
    ...runData().facts.map((name) => [name, run[name]]),
    ["solution", fileLink(run.solution) || (run.size && "not kept")],
    ["certificate", fileLink(run.certificate)],
    ["log", run.log && element("div", {}, fileLink(run.log), run.logEnd && element("pre", {}, run.logEnd))],
    ["to repeat it", copyable(commandFor(run))],
  ];
  return element("dl", {}, ...facts.filter(([, fact]) => fact).flatMap(([name, fact]) => [element("dt", {}, name), element("dd", {}, fact)]));
}

function item(run, open) {
  const outcome = element("span", { className: run.status === "ok" && !run.starved ? "" : "missing" }, run.outcome);
  return element("details", { open }, element("summary", {}, outcome, `${run.graphLabel} ${run.restOfName}`), describe(run));
}

// listRuns opens the dialog on the runs with those numbers.
export function listRuns(numbers) {
  const list = byId("run-list"), more = dialog.querySelector(".more");
  const add = (count) => {
    const first = list.childElementCount;
    for (const number of numbers.slice(first, first + count)) list.append(item(runAt(number), numbers.length === 1));
    offerMore(more, list.childElementCount, numbers.length, "runs");
  };
  byId("runs-title").textContent = numbers.length === 1 ? "1 run" : `${numbers.length} runs`;
  list.replaceChildren();
  add(firstPage);
  more.lastChild.onclick = () => add(laterPage);
  byId("tip").hidden = true;
  dialog.showModal();
}

// showRuns takes numbers in the form "3-7,12".
export function showRuns(ranges) {
  listRuns(distinct(parseRanges(ranges).flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i))));
}

dialog.addEventListener("click", (event) => {
  const box = dialog.getBoundingClientRect();
  const outside = event.clientX < box.left || event.clientX > box.right || event.clientY < box.top || event.clientY > box.bottom;
  if (event.target === dialog && outside) dialog.close();
});
