// The runs of the page, by their numbers.
import { lazyData } from "data.js";
import { graphCoverage, graphData, labelCoverage, none } from "filter.js";

export const runData = lazyData("run-data");

export function runAt(number) {
  const { fields, texts, runs, graphs } = runData();
  const run = { graphLabel: graphData().names[graphs[number]][0] };
  fields.forEach((field, i) => { run[field] = texts[runs[number][i]]; });
  return run;
}

// distinct lists once a run that several entries share.
export function distinct(numbers) {
  const { originals } = runData(), chosen = new Map();
  for (const number of numbers) {
    if (originals[number] === number || !chosen.has(originals[number])) chosen.set(originals[number], number);
  }
  return Array.from(chosen.values());
}

export const runCount = () => runData().originals.filter((original, number) => original === number).length;

export function admittedRuns() {
  const { graphs, labels } = runData(), only = (number) => [[number, number]];
  return distinct(Array.from(graphs.keys()).filter((i) => graphCoverage(only(graphs[i])) !== none && labelCoverage(only(labels[i])) !== none));
}
