package reports

import (
	"fmt"
	"maps"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/page"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

const (
	tablesDir = "tables/"
	plotsDir  = "plots/"
)

// render returns the content of every file of a report, by its path.
func render(report *page.Page) (map[string][]byte, error) {
	files := map[string][]byte{}
	var mu sync.Mutex
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	add := func(name string, content func() []byte) {
		group.Go(func() error {
			data := content()
			mu.Lock()
			defer mu.Unlock()
			files[name] = data
			return nil
		})
	}
	var tables []*table.Table
	for _, section := range report.Sections {
		for _, t := range section.Tables {
			add(tablesDir+t.Name+".md", t.Markdown)
			add(tablesDir+t.Name+".csv", t.CSV)
			add(tablesDir+t.Name+".tex", t.LaTeX)
			add(tablesDir+t.Name+".tabular.tex", t.Tabular)
		}
		tables = append(tables, section.Tables...)
		for _, plot := range section.Plots {
			add(plotsDir+plot.Name+".csv", plot.CSV)
			tables = append(tables, exponents(plot.Chart))
			group.Go(func() error {
				pictures, err := renderPlot(plot)
				mu.Lock()
				defer mu.Unlock()
				maps.Copy(files, pictures)
				return err
			})
		}
	}
	err := group.Wait()
	if err != nil {
		return nil, err
	}
	files["numbers.tex"] = table.Numbers(tables)
	files["report.tex"] = report.LaTeX()
	files["report.html"], err = report.HTML(files)
	return files, err
}

// exponents returns the fits of a chart as a table, for numbers.tex.
func exponents(c *chart.Chart) *table.Table {
	t := &table.Table{Name: c.Name, Columns: []table.Column{{Heading: "series"}, {Heading: "exponent"}}}
	for _, s := range c.Series {
		if f := s.Fit; f != nil {
			t.Rows = append(t.Rows, []table.Cell{{Text: s.Name}, {Value: expr.Number(f.Exponent), Text: f.Text(), Interval: f.Interval}})
		}
	}
	return t
}

// renderPlot returns the plot in each of its formats, and sets the picture that
// the page shows.
func renderPlot(plot *page.Plot) (map[string][]byte, error) {
	files := map[string][]byte{}
	var err error
	plot.Picture, err = plot.Guide()
	for _, format := range plot.Formats {
		if err == nil {
			files[plotsDir+plot.Name+"."+format], err = plot.Render(format)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("plot %s: %w", plot.Name, err)
	}
	return files, nil
}
