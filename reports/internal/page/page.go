// Package page writes the documents that gather a whole report: an HTML page
// that needs no other file, and a LaTeX document of its tables and plots.
package page

import (
	"bytes"
	_ "embed"
	"html/template"
	"slices"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// A Page is everything that a report says.
type Page struct {
	Title, Description string
	Tally              string // the runs by status
	Warnings           []string
	Sections           []Section
	// Failures lists the runs without a result, and Provenance where the others ran.
	Failures, Provenance *table.Table

	Runs       []*record.Record // of every section
	ResultsDir string           // where the paths in Runs start
	ToResults  string           // the way there from the page
	Rerun      []string         // the command that repeats a run, but for the run's name
}

// A Section is the output of one spec.
type Section struct {
	Name, Description string
	Findings          []string
	Tables            []*table.Table
	Claims            []*table.Table // those of Tables that judge claims
	Plots             []*Plot
	Graphs            []*measure.Graph
}

// A Plot is a chart with its picture.
type Plot struct {
	*chart.Chart
	Picture *chart.Guide
}

// MainPlots returns the plots that open the page: the first of each section or,
// if there is only one, its first three.
func (p *Page) MainPlots() (plots []*Plot) {
	count := 1
	if len(p.Sections) == 1 {
		count = 3
	}
	for _, s := range p.Sections {
		plots = append(plots, s.Plots[:min(count, len(s.Plots))]...)
	}
	return plots
}

// OtherPlots returns those of a section that do not open the page.
func (p *Page) OtherPlots(s Section) []*Plot {
	main := p.MainPlots()
	return slices.DeleteFunc(slices.Clone(s.Plots), func(plot *Plot) bool { return slices.Contains(main, plot) })
}

// HasFindings reports whether any section has one.
func (p *Page) HasFindings() bool {
	return slices.ContainsFunc(p.Sections, func(s Section) bool { return len(s.Findings) > 0 })
}

var (
	//go:embed page.html
	source string
	//go:embed page.css
	styleSheet string
	//go:embed filter.js
	filterScript string
	//go:embed tables.js
	tablesScript string
	//go:embed plots.js
	plotsScript string
	//go:embed runs.js
	runsScript string
)

// HTML returns the page.
func (p *Page) HTML(files map[string][]byte) ([]byte, error) {
	runs := newRunIndex(p)
	t, err := template.New("page").Funcs(template.FuncMap{
		"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
		"script":     func() template.JS { return template.JS(filterScript + runsScript + tablesScript + plotsScript) },
		"line":       escape.Line,
		"rows":       runs.rows,
		"firstRows":  func(rows [][]table.Cell) [][]table.Cell { return rows[:min(len(rows), shownRows)] },
		"laterRows":  func(rows [][]table.Cell) [][]table.Cell { return rows[min(len(rows), shownRows):] },
		"inline":     func(svg []byte) template.HTML { return template.HTML(svg) }, // its text is already escaped
		"spots":      runs.spots,
		"runs":       runs.data,
		"filters":    runs.filters,
	}).Parse(source)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}
