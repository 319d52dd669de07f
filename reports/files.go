package reports

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fvsbench/fvsbench/internal/safefile"
	"github.com/fvsbench/fvsbench/reports/internal/page"
)

const (
	tablesDir = "tables/"
	plotsDir  = "plots/"
	// manifest lists the files of the last report, so that the next can remove
	// those it no longer has without touching the user's own.
	manifest       = ".report-files"
	manifestHeader = "fvsbench report files, version 1"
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
	for _, section := range report.Sections {
		for _, t := range section.Tables {
			add(tablesDir+t.Name+".md", t.Markdown)
			add(tablesDir+t.Name+".csv", t.CSV)
			add(tablesDir+t.Name+".tex", t.LaTeX)
		}
		for _, plot := range section.Plots {
			add(plotsDir+plot.Name+".csv", plot.CSV)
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
	files["report.tex"] = report.LaTeX()
	files["report.html"], err = report.HTML(files)
	return files, err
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

// store writes files under dir in place of those of the last report.
func store(dir string, files map[string][]byte) error {
	for _, sub := range []string{tablesDir, plotsDir} {
		if err := os.MkdirAll(filepath.Join(dir, sub), 0o777); err != nil {
			return err
		}
	}
	if err := removeStale(dir, files); err != nil {
		return err
	}
	names := slices.Sorted(maps.Keys(files))
	if err := safefile.WriteBytes(filepath.Join(dir, manifest), []byte(manifestHeader+"\n"+strings.Join(names, "\n")+"\n")); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(8) // most of the time goes on waiting for the disk
	for _, name := range names {
		group.Go(func() error { return safefile.WriteBytes(filepath.Join(dir, name), files[name]) })
	}
	return group.Wait()
}

func removeStale(dir string, current map[string][]byte) error {
	listed, err := os.ReadFile(filepath.Join(dir, manifest))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for name := range strings.SplitSeq(string(listed), "\n") {
		parent, base := path.Split(name)
		if _, kept := current[name]; kept || parent != tablesDir && parent != plotsDir || strings.Trim(base, ".") == "" {
			continue
		}
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
