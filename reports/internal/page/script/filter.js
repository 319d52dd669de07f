// The reader's choice of classes, graphs and algorithms. With nothing chosen, all are shown.
import { all, byId } from "dom.js";
import { lazyData } from "data.js";
import { onAddress, remember } from "address.js";

export const graphData = lazyData("graph-data");

const form = byId("filter"), search = byId("search");
const boxes = { class: all("#classes input"), algorithm: all("#labels input") };
const listeners = [];

// For graphs and for labels, how many of those before each number are admitted; null admits all.
let graphsBefore = null, labelsBefore = null;

export function onFilter(listener) { listeners.push(listener); }

export const filtering = () => graphsBefore !== null || labelsBefore !== null;

// How much of something the filter admits.
export const none = 0, some = 1, whole = 2;

function coverage(ranges, before) {
  if (before === null) return whole;
  let admitted = 0, total = 0;
  for (const [first, last] of ranges) {
    admitted += before[last + 1] - before[first];
    total += last + 1 - first;
  }
  if (admitted === total) return whole;
  return admitted === 0 ? none : some;
}

export const graphCoverage = (ranges) => coverage(ranges, graphsBefore);
export const labelCoverage = (ranges) => coverage(ranges, labelsBefore);

const ticked = (key) => boxes[key].filter((box) => box.checked).map((box) => box.value);

// describe returns the choice in words.
export function describe() {
  const parts = Object.keys(boxes).filter((key) => ticked(key).length > 0).map((key) => `${key} ${ticked(key).join(", ")}`);
  if (search.value.trim()) parts.push(`graphs named like “${search.value.trim()}”`);
  return parts.join("; ");
}

// Tables write a grid as 30×40, which few keyboards have.
const plain = (name) => name.toLowerCase().replaceAll("×", "x");

function countBefore(admitted) {
  const before = new Int32Array(admitted.length + 1);
  admitted.forEach((yes, i) => { before[i + 1] = before[i] + yes; });
  return before;
}

function admittedGraphs() {
  const wanted = plain(search.value.trim()), anyClass = ticked("class").length === 0;
  if (anyClass && !wanted) return null;
  const { names, classes } = graphData();
  return countBefore(names.map((own, i) => (anyClass || boxes.class[classes[i]].checked) && own.some((name) => plain(name).includes(wanted))));
}

function apply() {
  const before = filtering();
  graphsBefore = admittedGraphs();
  labelsBefore = ticked("algorithm").length > 0 ? countBefore(boxes.algorithm.map((box) => box.checked)) : null;
  byId("reset").hidden = !filtering();
  if (before || filtering()) for (const listener of listeners) listener();
}

function changed() {
  for (const key of Object.keys(boxes)) remember(key, ticked(key));
  remember("graph", search.value ? [search.value] : []);
  apply();
}

function show(choices) {
  for (const [key, group] of Object.entries(boxes)) {
    for (const box of group) box.checked = choices.getAll(key).includes(box.value);
  }
  search.value = choices.get("graph") ?? "";
}

export function startFilter() {
  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    show(new URLSearchParams());
    changed();
  });
  onAddress((choices) => {
    show(choices);
    apply();
  });
}
