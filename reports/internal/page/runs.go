package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"maps"
	"math"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A runIndex numbers the runs of a page, so that cells and points can refer to them.
type runIndex struct {
	page    *Page
	runs    []*record.Record
	numbers map[*record.Record]int
}

// newRunIndex gives one number to a run that several specs share under one label.
func newRunIndex(p *Page) *runIndex {
	index := &runIndex{page: p, numbers: map[*record.Record]int{}}
	shared := map[[3]string]int{}
	for _, r := range p.Runs {
		key := [3]string{r.Key, r.Label, string(r.Status)}
		number, seen := shared[key]
		if !seen || r.Key == "" {
			number, shared[key], index.runs = len(index.runs), len(index.runs), append(index.runs, r)
		}
		index.numbers[r] = number
	}
	return index
}

// ranges returns the numbers of runs in the form "3-7,12".
func (index *runIndex) ranges(runs []*record.Record) string {
	numbers := make([]int, len(runs))
	for i, r := range runs {
		numbers[i] = index.numbers[r]
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	var parts []string
	for first, last := 0, 0; first < len(numbers); first = last + 1 {
		for last = first; last+1 < len(numbers) && numbers[last+1] == numbers[last]+1; {
			last++
		}
		part := strconv.Itoa(numbers[first])
		if last > first {
			part += "-" + strconv.Itoa(numbers[last])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// A filter is what a reader can choose among.
type filter struct {
	Name, Heading string
	Choices       []string
}

func (index *runIndex) filters() []filter {
	choices := func(field func(*record.Record) string) (values []string) {
		for _, group := range measure.GroupBy(index.runs, field) {
			values = append(values, escape.Line(group.Key))
		}
		return values
	}
	return []filter{
		{"class", "Class", choices(func(r *record.Record) string { return r.Class })},
		{"label", "Algorithm", choices(func(r *record.Record) string { return r.Label })},
	}
}

// data returns the runs as JSON. Each is a list of indices into texts, one for
// each of fields, since most values recur.
func (index *runIndex) data() (template.JS, error) {
	logs := index.logEnds()
	line := escape.Line
	fields := []struct {
		name  string
		value func(*record.Record) string
	}{
		{"graph", func(r *record.Record) string { return r.Graph }},
		{"rest", func(r *record.Record) string { return strings.TrimPrefix(r.String(), r.Graph+" ") }}, // of its name
		{"graphLabel", func(r *record.Record) string { return r.GraphLabel }},
		{"class", func(r *record.Record) string { return line(r.Class) }},
		{"label", func(r *record.Record) string { return line(r.Label) }},
		{"algorithm", func(r *record.Record) string { return cmp.Or(strings.Join(r.Command, " "), r.Algorithm) }},
		{"parameters", func(r *record.Record) string { return measure.Setting(r, slices.Sorted(maps.Keys(r.Params))) }},
		{"limits", limits},
		{"status", func(r *record.Record) string { return string(r.Status) }},
		{"reason", func(r *record.Record) string { return r.Reason }},
		{"size", func(r *record.Record) string { return optional(r.Size) }},
		{"bound", bound},
		{"seconds", func(r *record.Record) string { return unlessZero("%.3f", r.Seconds) }},
		{"memory", func(r *record.Record) string { return unlessZero("%.0f MiB", float64(r.PeakRSSBytes)/(1<<20)) }},
		{"counters", func(r *record.Record) string { return pairs(r.Stats) }},
		{"metrics", func(r *record.Record) string { return pairs(r.Metrics) }},
		{"host", func(r *record.Record) string { return r.Host }},
		{"log", func(r *record.Record) string { return index.link(r.Log) }},
		{"logEnd", func(r *record.Record) string { return logs[r.Log] }},
		{"solution", func(r *record.Record) string { return index.link(r.Solution) }},
		{"certificate", func(r *record.Record) string { return index.link(r.Certificate) }},
	}
	data := struct {
		Fields []string `json:"fields"`
		Texts  []string `json:"texts"`
		Runs   [][]int  `json:"runs"`
		Rerun  []string `json:"rerun"`
	}{Texts: []string{""}, Runs: [][]int{}, Rerun: index.page.Rerun}
	for _, field := range fields {
		data.Fields = append(data.Fields, field.name)
	}
	known := map[string]int{"": 0}
	for _, r := range index.runs {
		values := make([]int, len(fields))
		for i, field := range fields {
			text := field.value(r)
			if _, ok := known[text]; !ok {
				known[text], data.Texts = len(data.Texts), append(data.Texts, text)
			}
			values[i] = known[text]
		}
		data.Runs = append(data.Runs, values)
	}
	text, err := json.Marshal(data) // which escapes "<"
	return template.JS(text), err
}

func optional(n *int) string {
	if n == nil {
		return ""
	}
	return strconv.Itoa(*n)
}

func unlessZero(format string, x float64) string {
	if x == 0 {
		return ""
	}
	return fmt.Sprintf(format, x)
}

func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ", ")
}

func limits(r *record.Record) string {
	return joined(unlessZero("time limit %g s", r.TimeLimit), unlessZero("timeout %g s", r.Timeout),
		unlessZero("memory %.0f MiB", float64(r.MemoryLimit)/(1<<20)), unlessZero("threads %g", float64(r.Threads)))
}

func bound(r *record.Record) string {
	parts := []string{unlessZero("%.0f", float64(r.LowerBound))}
	if r.Optimal {
		parts = append(parts, "proved optimal")
	}
	if r.CertifiedBound != nil {
		parts = append(parts, "certified "+optional(r.CertifiedBound))
	}
	return joined(parts...)
}

func pairs[V int | float64](values map[string]V) string {
	names := slices.Sorted(maps.Keys(values))
	for i, name := range names {
		names[i] += "=" + escape.CSVNumber(float64(values[name]))
	}
	return strings.Join(names, ", ")
}

// link returns the way from the page to a file of the results directory.
func (index *runIndex) link(file string) string {
	if !filepath.IsLocal(file) {
		return ""
	}
	return path.Join(index.page.ToResults, file)
}

// logEnds returns the ends of as many logs as the page can bear, those of failed
// runs first, so that it says something when it travels alone.
func (index *runIndex) logEnds() map[string]string {
	const budget, each = 2 << 20, 2000
	ends, used := map[string]string{}, 0
	root, err := os.OpenRoot(index.page.ResultsDir)
	if err != nil {
		return nil
	}
	defer root.Close()
	for _, failed := range []bool{true, false} {
		for _, r := range index.runs {
			if r.Log != "" && r.Status.Failed() == failed && used < budget {
				ends[r.Log] = fileEnd(root, r.Log, each)
				used += max(len(ends[r.Log]), each/10)
			}
		}
	}
	return ends
}

// fileEnd returns the last lines of a file, or "" if it cannot be read.
func fileEnd(root *os.Root, name string, most int64) string {
	info, err := root.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := root.Open(name)
	if err != nil {
		return ""
	}
	defer file.Close()
	text, _ := io.ReadAll(io.NewSectionReader(file, max(info.Size()-most, 0), most))
	lines := strings.Split(strings.TrimRight(string(text), "\r\n"), "\n")
	if info.Size() > most && len(lines) > 1 {
		lines[0] = "…"
	}
	for i, line := range lines {
		lines[i] = escape.Line(line)
	}
	return strings.Join(lines, "\n")
}

// spots returns as JSON what is where in a picture.
func (index *runIndex) spots(picture *chart.Guide) (template.JS, error) {
	type spot struct {
		Box   [4]float64 `json:"b"` // x, y, and how far it reaches in each
		Layer int        `json:"l"`
		Text  string     `json:"t"`
		Runs  string     `json:"r"`
	}
	data := struct {
		Layers [][2]string `json:"layers"`
		Spots  []spot      `json:"spots"`
	}{Layers: [][2]string{{}}, Spots: []spot{}}
	for _, layer := range picture.Layers {
		data.Layers = append(data.Layers, [2]string{escape.Line(layer.Class), escape.Line(layer.Label)})
	}
	round := func(x vg.Length) float64 { return math.Round(10*float64(x)) / 10 }
	for _, s := range picture.Spots {
		data.Spots = append(data.Spots, spot{[4]float64{round(s.At.X), round(s.At.Y), round(s.Reach.X), round(s.Reach.Y)}, s.Layer, s.Text, index.ranges(s.Runs)})
	}
	text, err := json.Marshal(data)
	return template.JS(text), err
}
