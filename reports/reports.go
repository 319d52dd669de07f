// Package reports turns records into tables, plots and an HTML page. It never
// runs an algorithm.
package reports

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/figure"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/page"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// An Input is the runs of a results directory with the tables and plots that
// their specs ask for. The Report method of bench.Results returns one.
type Input = sealed.Box[[]study.Study]

// Write writes tables/, plots/, report.html, report.tex and numbers.tex under dir,
// removes the files of an earlier report that this one lacks, and prints the
// tables and findings to terminal.
func Write(dir string, in Input, terminal io.Writer) error {
	return writeReport(dir, in, terminal, false)
}

// WriteBrief is Write, but prints only the tables that fit in about 200 lines.
func WriteBrief(dir string, in Input, terminal io.Writer) error {
	return writeReport(dir, in, terminal, true)
}

func writeReport(dir string, in Input, terminal io.Writer, brief bool) error {
	studies := sealed.Open(in)
	report := overview(studies, dir)
	tableNames, plotNames := namer{}, namer{}
	for _, input := range studies {
		section, err := buildSection(input, tableNames, plotNames)
		if err != nil {
			return fmt.Errorf("%s: %w", input.Experiment.Name, err)
		}
		if len(section.Tables)+len(section.Plots) > 0 {
			report.Sections = append(report.Sections, section)
		}
	}
	var charts []*chart.Chart
	for _, section := range report.Sections {
		for _, plot := range section.Plots {
			charts = append(charts, plot.Chart)
		}
	}
	figure.Harmonise(charts)
	files, err := render(report)
	if err != nil {
		return err
	}
	notes, err := store(dir, files, studies)
	if _, restIsWritten := errors.AsType[foreignError](err); err != nil && !restIsWritten {
		return err
	}
	report.Warnings = append(report.Warnings, notes...)
	return errors.Join(show(report, terminal, brief), err)
}

func buildSection(input study.Study, tableNames, plotNames namer) (page.Section, error) {
	graphs := graphsOf(input)
	section := page.Section{Name: input.Experiment.Name, Description: input.Experiment.Description, Graphs: graphs}
	l := input.Layout
	if len(l.Tables)+len(l.Plots) == 0 {
		defaults := defaultLayout(graphs, input.Metrics)
		l.Tables, l.Plots = defaults.Tables, defaults.Plots
	}
	for i, spec := range l.Tables {
		if input.Experiment.ScaledDown && spec.FullSizeOnly() {
			continue
		}
		spec.Common = l.Inherit(spec.Common)
		spec.Columns = layout.Showing(spec.Columns, measure.Objective(measure.Select(graphs, spec.Selection)))
		spec.Name = tableNames.claim(cmp.Or(spec.Name, "table"+strconv.Itoa(i+1)), section.Name)
		t, err := table.Build(spec, graphs, input.SpecDir)
		if err != nil {
			return section, fmt.Errorf("table %s: %w", spec.Name, err)
		}
		section.Tables = append(section.Tables, t)
		if len(spec.Claims) > 0 {
			section.Claims = append(section.Claims, t)
		}
	}
	for i, spec := range l.Plots {
		if input.Experiment.ScaledDown && spec.FullSizeOnly() {
			continue
		}
		spec.Common = l.Inherit(spec.Common)
		spec.Series = layout.Showing(spec.Series, measure.Objective(measure.Select(graphs, spec.Selection)))
		spec.Name = cmp.Or(spec.Name, "plot"+strconv.Itoa(i+1))
		if len(spec.Formats) == 0 {
			spec.Formats = layout.Formats
		}
		charts, err := figure.Build(spec, graphs, input.SpecDir)
		if err != nil {
			return section, fmt.Errorf("plot %s: %w", spec.Name, err)
		}
		for _, c := range charts {
			c.Name = plotNames.claim(c.Name, section.Name)
			section.Plots = append(section.Plots, &page.Plot{Chart: c})
		}
	}
	var err error
	section.Findings, err = findings(l, section.Tables, graphs)
	if l.LaTeX {
		plainLabels(section.Findings, graphs)
	}
	return section, err
}

// plainLabels puts the plain form of each entry's label into sentences.
func plainLabels(sentences []string, graphs []*measure.Graph) {
	for _, e := range entriesOf(graphs) {
		for i, sentence := range sentences {
			sentences[i] = strings.ReplaceAll(sentence, e.label, escape.Markup{}.Read(e.label))
		}
	}
}

// graphsOf returns the graphs of a study, labelled as its tables show them.
func graphsOf(input study.Study) []*measure.Graph {
	graphs := measure.Graphs(input.Experiment.Records)
	if input.Layout.LaTeX {
		measure.ReadLabels(graphs)
	}
	return graphs
}

// A namer hands out file names that differ even where case does not count.
type namer map[string]bool

// claim returns a free file name like wish, falling back on the spec's name as
// a prefix and then on a number.
func (taken namer) claim(wish, spec string) string {
	name := escape.FileName(wish)
	for n := 1; taken[strings.ToLower(name)]; n++ {
		name = escape.FileName(spec + "-" + wish)
		if n > 1 {
			name += "-" + strconv.Itoa(n)
		}
	}
	taken[strings.ToLower(name)] = true
	return name
}
