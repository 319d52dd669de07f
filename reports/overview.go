package reports

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/page"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// overview returns a page with what is to be said about all runs together,
// to be written in dir.
func overview(studies []study.Study, dir string) *page.Page {
	runs := study.Runs(studies)
	executed := slices.DeleteFunc(slices.Clone(runs), func(r *record.Record) bool { return r.Status != record.OK && !r.Status.Failed() })
	report := &page.Page{Failures: table.Failures(runs, graphLabels(studies)), Provenance: table.Provenance(executed)}

	identify(report, studies, dir)
	var counts []string
	warn := func(format string, args ...any) {
		report.Warnings = append(report.Warnings, fmt.Sprintf(format, args...))
	}
	if slices.ContainsFunc(studies, func(input study.Study) bool { return input.Experiment.ScaledDown }) {
		warn("Quick mode: the graphs are scaled down, and the figures are not comparable with full-size ones.")
	}
	for _, group := range measure.GroupBy(runs, func(r *record.Record) string { return string(r.Status) }) {
		counts = append(counts, fmt.Sprintf("%d %s", len(group.Members), group.Key))
		if group.Key == string(record.Pending) {
			warn("The experiment is unfinished: %d of %d runs are pending.", len(group.Members), len(runs))
		}
	}
	report.Tally = "Runs: " + cmp.Or(strings.Join(counts, ", "), "none") + "."
	if builds := distinct(executed, func(r *record.Record) string { return r.Build }); len(builds) > 1 {
		warn("The records come from %d different builds: %s.", len(builds), measure.List(builds, 4))
	}
	if machines := distinct(executed, (*record.Record).Hardware); len(machines) > 1 {
		warn("The times come from %d different kinds of machine.", len(machines))
	}
	if short := slices.DeleteFunc(executed, func(r *record.Record) bool { return r.Cores == 0 }); len(short) > 0 {
		warn("The machine had fewer cores than threads for %s, such as %d for %d.", measure.Count(len(short), "run"), short[0].Cores, short[0].Threads)
	}
	return report
}

// identify says which experiment the report is of, and how to get at its runs.
func identify(report *page.Page, studies []study.Study, dir string) {
	if len(studies) == 0 {
		return
	}
	var names []string
	for _, input := range studies {
		names = append(names, input.Experiment.Name)
		for i := range input.Experiment.Records {
			report.Runs = append(report.Runs, &input.Experiment.Records[i])
		}
	}
	first := studies[0]
	report.Title, report.Description = cmp.Or(first.Root, measure.List(names, 3)), first.RootDescription
	if len(studies) == 1 {
		report.Description = cmp.Or(report.Description, first.Experiment.Description)
	}

	report.Rerun = []string{"fvsbench", "run", cmp.Or(first.RootFile, "SPEC")}
	if first.Experiment.ScaledDown {
		report.Rerun = append(report.Rerun, "--quick")
	}
	report.Rerun = append(report.Rerun, "--only")

	report.ResultsDir = cmp.Or(first.Dir, dir)
	// Without a way between the two, the links assume that they are one.
	from, _ := filepath.Abs(dir)
	to, _ := filepath.Abs(report.ResultsDir)
	report.ToResults, _ = filepath.Rel(from, to)
}

// graphLabels returns what the tables call the graph of a run.
func graphLabels(studies []study.Study) func(*record.Record) string {
	labels := map[*record.Record]string{}
	for _, input := range studies {
		for _, g := range measure.Graphs(input.Experiment.Records) {
			for _, r := range g.Runs {
				labels[r] = g.Label
			}
		}
	}
	return func(r *record.Record) string { return labels[r] }
}

// distinct returns the values that a field takes, other than "".
func distinct(runs []*record.Record, field func(*record.Record) string) []string {
	var values []string
	for _, group := range measure.GroupBy(runs, field) {
		if group.Key != "" {
			values = append(values, group.Key)
		}
	}
	return values
}
