// Package page writes the documents that gather a whole report: an HTML page
// that needs no other file, and a LaTeX document of its tables and plots.
package page

import (
	"bytes"
	"html/template"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// A Page is everything that a report says.
type Page struct {
	Name               string // of the experiment
	Title, Description string
	Tally              string // the runs by status
	Warnings           []string
	Sections           []Section
	// Failures lists the runs without a result, Starved those that other load
	// slowed, and Provenance where the runs ran.
	Failures, Starved, Provenance *table.Table

	Graphs     []*measure.Graph  // of every spec, so a graph and its runs may recur
	Runs       []*record.Record  // each once
	LabelNames map[string]string // what tables call a label, if not the label itself
	ResultsDir string            // where the paths in Runs start
	ToResults  string            // the way there from the page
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

// HTML returns the page. It offers the report's other files, given by their
// paths, beside the tables and plots that they hold.
func (p *Page) HTML(files map[string][]byte) ([]byte, error) {
	c := newCatalog(p)
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"line":      escape.Line,
		"called":    called,
		"inline":    func(svg []byte) template.HTML { return template.HTML(svg) }, // its text is already escaped
		"importMap": importMap,
		"data":      dataElement,
		"style":     styleSheet,
		"downloads": newDownloads(files).of,
		"view":      c.view,
		"choices":   c.choices,
		"runs":      c.runData,
	}).ParseFS(assets, "*.html")
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}
