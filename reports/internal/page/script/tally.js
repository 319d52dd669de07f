// The count and the list of the runs that pass the filter.
import { byId } from "dom.js";
import { describe, filtering, onFilter } from "filter.js";
import { admittedRuns, runCount } from "runs.js";
import { listRuns } from "dialog.js";

export function followTally() {
  byId("all-runs").addEventListener("click", () => listRuns(admittedRuns()));
  onFilter(() => {
    const count = filtering() ? `${admittedRuns().length} of ${runCount()} runs` : "";
    byId("matches").textContent = count;
    byId("printed-filter").textContent = count && `Filtered to ${count}: ${describe()}.`;
    byId("tally").className = count && "marked unfiltered";
  });
}
