package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

func countCell(n int) Cell { return Cell{Value: expr.Int(n), Text: strconv.Itoa(n)} }

// Failures returns a row for each run that failed, and one for each graph that
// was unavailable. graphLabel says what the other tables call a run's graph.
func Failures(runs []*record.Record, graphLabel func(*record.Record) string) *Table {
	t := &Table{Name: "failures", Columns: slices.Concat(
		headed(false, "graph", "algorithm", "parameters"), headed(true, "seed"), headed(false, "status", "reason"))}
	unavailable := map[string]*Cell{} // the first cell of each such graph's row
	for _, r := range runs {
		graph := textCell(graphLabel(r))
		graph.Class, graph.Runs = r.Class, []*record.Record{r}
		switch {
		case r.Status.Failed():
			seed := Cell{Value: expr.Number(float64(r.Seed)), Text: strconv.FormatUint(r.Seed, 10)}
			label := textCell(r.Label)
			label.Label, label.Runs = r.Label, graph.Runs
			params := strings.ReplaceAll(r.Params.String(), ",", ", ")
			t.Rows = append(t.Rows, []Cell{graph, label, textCell(params), seed, textCell(string(r.Status)), textCell(reason(r))})
		case r.Status == record.Unavailable && unavailable[r.Graph] != nil:
			unavailable[r.Graph].Runs = append(unavailable[r.Graph].Runs, r)
		case r.Status == record.Unavailable:
			row := []Cell{graph, textCell("all"), {}, {}, textCell(string(r.Status)), textCell(r.Reason)}
			t.Rows, unavailable[r.Graph] = append(t.Rows, row), &row[0]
		}
	}
	return t
}

func reason(r *record.Record) string {
	parts := []string{r.Reason}
	if r.Cost != nil {
		parts = append(parts, "its best solution cost "+strconv.FormatFloat(*r.Cost, 'f', -1, 64))
	} else if r.Size != nil {
		parts = append(parts, fmt.Sprintf("its best solution had %d vertices", *r.Size))
	}
	if len(r.Cycle) > 0 && !strings.Contains(r.Reason, "cycle") {
		parts = append(parts, "surviving cycle: "+measure.List(r.Cycle, 20))
	}
	if r.Starved {
		parts = append(parts, "other load took much of its processor time")
	}
	if r.Log != "" {
		parts = append(parts, "standard error is in "+r.Log)
	}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "; ")
}

// Provenance returns a row for each combination of build, outside solver, host
// and number of parallel jobs among runs that were executed.
func Provenance(executed []*record.Record) *Table {
	t := &Table{
		Name: "provenance",
		Columns: slices.Concat(headed(false, "build", "outside solver", "host", "machine"),
			headed(true, "jobs", "runs", "shared"), headed(false, "from (UTC)", "to (UTC)")),
		Notes: []string{"jobs: the most runs allowed at once. shared: the runs that overlapped another on their host, which may have slowed them."},
	}
	origin := func(r *record.Record) string {
		return r.Build + "\x00" + r.SolverHash + "\x00" + r.Host + "\x00" + r.Machine + "\x00" + strconv.Itoa(r.Jobs)
	}
	for _, group := range measure.GroupBy(executed, origin) {
		first := group.Members[0]
		from, to, shared := first.Started, first.Finished, 0
		for _, r := range group.Members {
			if r.Started.Before(from) {
				from = r.Started
			}
			if r.Finished.After(to) {
				to = r.Finished
			}
			if r.Shared {
				shared++
			}
		}
		solver := ""
		if len(first.Command) > 0 {
			solver = fmt.Sprintf("%s (%.12s)", first.Command[0], first.SolverHash)
		}
		t.Rows = append(t.Rows, []Cell{
			textCell(first.Build), textCell(solver), textCell(first.Host), textCell(first.Machine),
			countCell(first.Jobs), countCell(len(group.Members)), countCell(shared), timeCell(from), timeCell(to),
		})
	}
	return t
}

func timeCell(t time.Time) Cell {
	if t.IsZero() {
		return Cell{}
	}
	return textCell(t.UTC().Format("2006-01-02 15:04"))
}
