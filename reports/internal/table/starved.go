package table

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// Starved returns a row for each run that other load kept from its processor.
// graphLabel says what the other tables call a run's graph.
func Starved(runs []*record.Record, graphLabel func(*record.Record) string) *Table {
	t := &Table{
		Name:    "starved",
		Columns: slices.Concat(headed(false, "graph", "run", "status"), headed(true, "seconds", "processor seconds")),
		Notes:   []string{"Other load took much of these runs' processor time. A † marks the cells that rest on them."},
	}
	seconds := func(x float64) Cell { return Cell{Value: expr.Number(x), Text: formatNumber(x, 3, false)} }
	for _, r := range runs {
		if r.Starved {
			graph := textCell(graphLabel(r))
			graph.Runs = []*record.Record{r}
			name := textCell(strings.TrimPrefix(r.String(), r.Graph+" "))
			t.Rows = append(t.Rows, []Cell{graph, name, textCell(string(r.Status)), seconds(r.Seconds), seconds(r.CPUSeconds)})
		}
	}
	return t
}
