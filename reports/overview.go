package reports

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/page"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// longestTitle is the most characters of a description that serves as the title.
const longestTitle = 140

// overview returns a page with what is to be said about all runs together,
// to be written in dir.
func overview(studies []study.Study, dir string) *page.Page {
	report := &page.Page{Runs: study.Runs(studies), LabelNames: map[string]string{}}
	graphLabels := map[*record.Record]string{}
	for _, input := range studies {
		for _, g := range graphsOf(input) {
			report.Graphs = append(report.Graphs, g)
			for _, r := range g.Runs {
				graphLabels[r] = g.Label
				if input.Layout.LaTeX && report.LabelNames[r.Label] == "" {
					report.LabelNames[r.Label] = escape.Plain(r.Label)
				}
			}
		}
	}
	graphLabel := func(r *record.Record) string { return graphLabels[r] }
	executed := runsThat(report.Runs, func(r *record.Record) bool { return r.Status == record.OK || r.Status.Failed() })
	report.Failures = table.Failures(report.Runs, graphLabel)
	report.Starved = table.Starved(executed, graphLabel)
	report.Provenance = table.Provenance(executed)
	report.Tally = tally(report.Runs)
	report.Warnings = slices.Concat(quickWarnings(studies), runWarnings(report.Runs, executed))
	identify(report, studies, dir)
	return report
}

func runsThat(runs []*record.Record, test func(*record.Record) bool) []*record.Record {
	return slices.DeleteFunc(slices.Clone(runs), func(r *record.Record) bool { return !test(r) })
}

func tally(runs []*record.Record) string {
	var counts []string
	for _, group := range measure.GroupBy(runs, func(r *record.Record) string { return string(r.Status) }) {
		counts = append(counts, fmt.Sprintf("%d %s", len(group.Members), group.Key))
	}
	if len(counts) == 1 {
		counts[0] = "all " + string(runs[0].Status)
	}
	return measure.Count(len(runs), "run") + ": " + cmp.Or(strings.Join(counts, ", "), "none is planned") + "."
}

func quickWarnings(studies []study.Study) []string {
	var scaledDown, claimsLeftOut bool
	for _, input := range studies {
		if input.Experiment.ScaledDown {
			scaledDown = true
			for _, t := range input.Layout.Tables {
				claimsLeftOut = claimsLeftOut || len(t.Claims) > 0 && t.FullSizeOnly()
			}
		}
	}
	if !scaledDown {
		return nil
	}
	warning := "Quick mode: the graphs are scaled down, and the figures are not comparable with full-size ones."
	if claimsLeftOut {
		warning += " Only a run at full size says which claims hold."
	}
	return []string{warning}
}

func runWarnings(runs, executed []*record.Record) (warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if pending := runsThat(runs, func(r *record.Record) bool { return r.Status == record.Pending }); len(pending) > 0 {
		warn("The experiment is unfinished: %d of %d runs are pending.", len(pending), len(runs))
	}
	if builds := distinct(executed, func(r *record.Record) string { return r.Build }); len(builds) > 1 {
		warn("The records come from %d different builds: %s.", len(builds), measure.List(builds, 4))
	}
	if machines := distinct(executed, (*record.Record).Hardware); len(machines) > 1 {
		warn("The times come from %d different kinds of machine.", len(machines))
	}
	if short := runsThat(executed, func(r *record.Record) bool { return r.Cores > 0 }); len(short) > 0 {
		warn("The machine had fewer cores than threads for %s, such as %d for %d.", measure.Count(len(short), "run"), short[0].Cores, short[0].Threads)
	}
	if starved := runsThat(executed, func(r *record.Record) bool { return r.Starved }); len(starved) > 0 {
		warn("Other load starved %s of processor time, which makes times longer and results under a time limit worse.", measure.Count(len(starved), "run"))
	}
	return warnings
}

// identify says which experiment the report is of, and where its runs are.
func identify(report *page.Page, studies []study.Study, dir string) {
	if len(studies) == 0 {
		return
	}
	var names []string
	for _, input := range studies {
		names = append(names, input.Experiment.Name)
	}
	first := studies[0]
	report.Name = cmp.Or(first.Root, measure.List(names, 3))
	report.Title, report.Description = report.Name, first.RootDescription
	if len(studies) == 1 {
		report.Description = cmp.Or(report.Description, first.Experiment.Description)
	}
	if length := utf8.RuneCountInString(report.Description); 0 < length && length <= longestTitle {
		report.Title, report.Description = report.Description, ""
	}

	report.ResultsDir = cmp.Or(first.Dir, dir)
	// Without a way between the two, the links assume that they are one.
	from, _ := filepath.Abs(dir)
	to, _ := filepath.Abs(report.ResultsDir)
	report.ToResults, _ = filepath.Rel(from, to)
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
