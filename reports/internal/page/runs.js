
const dialog = document.getElementById("runs");
let runData;

// The runs are decoded when the first is asked for, so that a large page opens quickly.
function allRuns() { return (runData ??= JSON.parse(document.getElementById("run-data").textContent)); }

function runAt(number) {
  const { fields, texts, runs } = allRuns(), run = {};
  fields.forEach((field, i) => { run[field] = texts[runs[number][i]]; });
  return run;
}

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function shellWord(word) { return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`; }

function fileLink(path) { return path && element("a", { href: `./${path.split("/").map(encodeURIComponent).join("/")}` }, path); }

function describeRun(run) {
  const command = [...allRuns().rerun, `${run.graph} ${run.rest}`].map(shellWord).join(" ");
  const facts = {
    graph: `${run.graph} (${run.class})`,
    algorithm: run.algorithm,
    parameters: run.parameters,
    limits: run.limits,
    status: run.status + (run.reason && `: ${run.reason}`),
    size: run.size,
    "lower bound": run.bound,
    seconds: run.seconds,
    "peak memory": run.memory,
    counters: run.counters,
    "its own word": run.metrics,
    host: run.host,
    solution: fileLink(run.solution) || (run.size && "not kept"),
    certificate: fileLink(run.certificate),
    log: run.log ? element("div", {}, fileLink(run.log), run.logEnd && element("pre", {}, run.logEnd)) : run.host && "empty",
    "to repeat it": element("pre", { className: "command" }, command),
  };
  const list = element("dl", {});
  for (const [name, fact] of Object.entries(facts)) {
    if (fact) list.append(element("dt", {}, name), element("dd", {}, fact));
  }
  return list;
}

function runItem(run, open) {
  const outcome = run.status === "ok" ? `size ${run.size} in ${run.seconds || 0} s` : run.status;
  const summary = element("summary", {}, element("span", { className: run.status === "ok" ? "" : "missing" }, outcome), `${run.graphLabel || run.graph} ${run.rest}`);
  return element("details", { open }, summary, describeRun(run));
}

// listRuns opens the dialog on the runs with those numbers.
function listRuns(numbers) {
  const list = document.getElementById("run-list"), more = dialog.querySelector(".more");
  const add = (count) => {
    const first = list.childElementCount;
    for (const number of numbers.slice(first, first + count)) list.append(runItem(runAt(number), numbers.length === 1));
    offerMore(more, list.childElementCount, numbers.length, "runs");
  };
  document.getElementById("runs-title").textContent = numbers.length === 1 ? "1 run" : `${numbers.length} runs`;
  list.replaceChildren();
  add(firstPage);
  more.lastChild.onclick = () => add(laterPage);
  tip.hidden = true;
  dialog.showModal();
}

// showRuns takes numbers in the form "3-7,12".
function showRuns(ranges) {
  listRuns(ranges.split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }));
}

document.getElementById("all-runs").addEventListener("click", () => {
  listRuns(Array.from(allRuns().runs.keys()).filter((number) => {
    const run = runAt(number);
    return filter.admitsClass(run.class) && filter.admitsLabel(run.label) && filter.admitsGraph(`${run.graph} ${run.graphLabel}`);
  }));
});
dialog.addEventListener("click", (event) => {
  const box = dialog.getBoundingClientRect();
  const outside = event.clientX < box.left || event.clientX > box.right || event.clientY < box.top || event.clientY > box.bottom;
  if (event.target === dialog && outside) dialog.close();
});
