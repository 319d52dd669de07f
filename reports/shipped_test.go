package reports

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

func shipped(t *testing.T, name string) *experiments.Spec {
	t.Helper()
	spec, err := experiments.Load(name, experiments.Options{ShippedOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func TestComparisonAddsNoRuns(t *testing.T) {
	describe := func(r experiments.Run) string {
		return fmt.Sprint(r.Graph.Name, r.Algorithm, r.Params, r.Seed, r.TimeLimit, r.Timeout, r.Memory, r.Threads)
	}
	others := map[string]bool{}
	for _, spec := range shipped(t, "paper").Included {
		for _, run := range spec.Runs {
			others[describe(run)] = others[describe(run)] || spec.Name != "published"
		}
	}
	for _, run := range shipped(t, "published").Runs {
		if !others[describe(run)] {
			t.Fatalf("only the comparison runs %s", describe(run))
		}
	}
}

// Given the paper's own sizes as records, the shipped specs must give back its
// tables, derived columns included.
func TestShippedSpecsRebuildThePublishedTables(t *testing.T) {
	for _, c := range []struct {
		spec, table string
		sources     map[string]string // label -> published column
		want        []string          // the published columns, in the order of ours
	}{
		{"optimum", "table1", map[string]string{"exact": "opt"}, []string{"2approx", "opt", "ratio"}},
		{"ptas", "table2", nil, []string{"vanilla", "minimal", "optimized", "best", "2approx"}},
		{"heuristics", "table4", map[string]string{"has": "has_avg"}, []string{"2approx", "hybrid", "has_avg", "has_avg", "improv"}},
	} {
		sheet, err := layout.ReadSheet("published:"+c.table, "")
		if err != nil {
			t.Fatal(err)
		}
		spec := shipped(t, c.spec)
		in := study.Study{Layout: layout.Layout{Tables: sealed.Open(spec.Layout).Tables}}
		for _, run := range spec.Runs {
			column, renamed := c.sources[run.Label]
			if !renamed {
				column = run.Label
			}
			r := solved(run.Graph.Name, run.Graph.Source.Class(), run.Label, int(sheet.Value(run.Graph.Name, column).Number), 1)
			r.Optimal, r.GraphParams = true, gridSides[r.Graph]
			in.Experiment.Records = append(in.Experiment.Records, r)
		}
		dir := t.TempDir()
		if err := Write(dir, sealed.Seal([]study.Study{in}), io.Discard); err != nil {
			t.Fatal(err)
		}
		rows, _ := csv.NewReader(strings.NewReader(read(t, dir, "tables", c.table+".csv"))).ReadAll()
		rows = slices.DeleteFunc(rows[1:], func(row []string) bool { return !sheet.Value(row[0], "vertices").Numeric() })
		if len(rows) < 30 {
			t.Errorf("%s has only %d of the paper's rows", c.table, len(rows))
		}
		for _, row := range rows {
			for i, column := range c.want {
				got, err := strconv.ParseFloat(row[3+i], 64)
				// The paper prints three decimals, and rounds some of them up.
				if want := sheet.Value(row[0], column).Number; err != nil || math.Abs(got-want) > 0.001 {
					t.Errorf("%s, %s, %s: got %s, published %v", c.table, row[0], column, row[3+i], want)
				}
			}
		}
	}
}

var gridSides = map[string]record.Params{
	"grid1": {"rows": "300", "cols": "1500"}, "grid2": {"rows": "600", "cols": "1000"}, "grid3": {"rows": "1000", "cols": "1000"},
	"grid4": {"rows": "1200", "cols": "1400"}, "grid5": {"rows": "1400", "cols": "1500"},
}

func TestShippedSpecsHaveNoIdleKeys(t *testing.T) {
	for _, name := range experiments.Shipped() {
		for _, warning := range shipped(t, name).Warnings {
			t.Error(warning)
		}
	}
}
