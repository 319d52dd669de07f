// Each part of the page names the graphs and labels that it is computed from.
// The filter hides it if it admits none of them, and marks it if it admits only some.
import { all, parseRanges } from "dom.js";
import { graphCoverage, labelCoverage, none, onFilter, some } from "filter.js";

// parseScope takes the dataset of an element, or the like.
export const parseScope = ({ graphs, labels }) => ({ graphs: parseRanges(graphs), labels: parseRanges(labels) });

export const coverageOf = (scope) => Math.min(graphCoverage(scope.graphs), labelCoverage(scope.labels));

// followScopes sees to the parts that are neither tables nor plots.
export function followScopes() {
  onFilter(() => {
    for (const part of all(".scoped")) {
      const coverage = coverageOf(parseScope(part.dataset));
      part.hidden = coverage === none;
      part.classList.toggle("unfiltered", coverage === some);
    }
  });
}
