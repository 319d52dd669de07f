package page

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A field is a text about each run. It is left out where it is empty.
type field struct {
	name  string
	value func(*record.Record) string
}

// facts are the fields that the page lists under their names.
var facts = []field{
	{"graph", func(r *record.Record) string { return r.Graph + " (" + r.Class + ")" }},
	{"algorithm", func(r *record.Record) string { return cmp.Or(strings.Join(r.Command, " "), r.Algorithm) }},
	{"parameters", func(r *record.Record) string { return measure.Setting(r, slices.Sorted(maps.Keys(r.Params))) }},
	{"limits", limits},
	{"status", func(r *record.Record) string { return joined(": ", string(r.Status), r.Reason) }},
	{"cost", func(r *record.Record) string { return optional(r.Cost) }},
	{"cost bound", costBound},
	{"size", func(r *record.Record) string { return optional(r.Size) }},
	{"lower bound", sizeBound},
	{"gap", gap},
	{"seconds", func(r *record.Record) string { return unlessZero("%.3f", r.Seconds) }},
	{"starved", starved},
	{"peak memory", func(r *record.Record) string { return unlessZero("%.0f MiB", float64(r.PeakRSSBytes)/(1<<20)) }},
	{"counters", func(r *record.Record) string { return pairs(r.Stats) }},
	{"from its log", func(r *record.Record) string { return pairs(r.Metrics) }},
	{"host", func(r *record.Record) string { return r.Host }},
}

// runData is the runs of a page as its script reads them.
type runData struct {
	Facts  []string `json:"facts"`
	Fields []string `json:"fields"` // Facts, and those that the script shows in its own way
	Texts  []string `json:"texts"`
	Runs   [][]int  `json:"runs"` // for each field an index into Texts, since most values recur

	// These have a number for each run. Entries that share a run each list it,
	// and Originals names the one that counts.
	Graphs    []int `json:"graphs"`
	Labels    []int `json:"labels"`
	Originals []int `json:"originals"`

	ToResults string `json:"toResults"`
}

func (c *catalog) runData() runData {
	logs := c.logEnds()
	fields := append([]field{
		{"graphName", func(r *record.Record) string { return r.Graph }},
		{"restOfName", func(r *record.Record) string { return strings.TrimPrefix(r.String(), r.Graph+" ") }},
		{"outcome", outcome},
		{"log", func(r *record.Record) string { return c.link(r.Log) }},
		{"logEnd", func(r *record.Record) string { return logs[r.Log] }},
		{"solution", func(r *record.Record) string { return c.link(r.Solution) }},
		{"certificate", func(r *record.Record) string { return c.link(r.Certificate) }},
	}, facts...)
	data := runData{Runs: [][]int{}, Graphs: []int{}, Labels: []int{}, Originals: []int{}, ToResults: filepath.ToSlash(c.page.ToResults)}
	for _, f := range fields {
		data.Fields = append(data.Fields, f.name)
	}
	data.Facts = data.Fields[len(fields)-len(facts):]

	originals := map[string]int{}
	for _, r := range c.page.Runs {
		originals[r.Key] = c.runNumbers[r]
	}
	var texts numbering[string]
	texts.of("") // the commonest gets the shortest number
	for number, r := range c.runs {
		values := make([]int, len(fields))
		for i, f := range fields {
			values[i] = texts.of(f.value(r))
		}
		if r.Key != "" {
			number = originals[r.Key]
		}
		data.Runs, data.Originals = append(data.Runs, values), append(data.Originals, number)
		data.Graphs, data.Labels = append(data.Graphs, c.graphOf(r)), append(data.Labels, c.labels.of(r.Label))
	}
	data.Texts = texts.values
	return data
}

// link returns the way from the page to a file of the results directory.
func (c *catalog) link(file string) string {
	if !filepath.IsLocal(file) {
		return ""
	}
	return path.Join(c.page.ToResults, file)
}

// outcome returns how a run ended, in a few words.
func outcome(r *record.Record) string {
	text := string(r.Status)
	switch {
	case measure.Solved(r) && r.Cost != nil:
		text = fmt.Sprintf("cost %s in %.3f s", optional(r.Cost), r.Seconds)
	case measure.Solved(r):
		text = fmt.Sprintf("size %d in %.3f s", *r.Size, r.Seconds)
	}
	if r.Starved {
		text += ", starved"
	}
	return text
}

func starved(r *record.Record) string {
	if !r.Starved {
		return ""
	}
	return fmt.Sprintf("other load took much of its processor time; it got %.3f s", r.CPUSeconds)
}

func limits(r *record.Record) string {
	return joined(", ", unlessZero("time limit %g s", r.TimeLimit), unlessZero("timeout %g s", r.Timeout),
		unlessZero("memory %.0f MiB", float64(r.MemoryLimit)/(1<<20)), unlessZero("threads %g", float64(r.Threads)))
}

func sizeBound(r *record.Record) string {
	return bound(unlessZero("%.0f", float64(r.LowerBound)), optional(r.CertifiedBound))
}

func costBound(r *record.Record) string {
	return bound(optional(r.CostBound), optional(r.CertifiedCostBound))
}

func bound(claimed, certified string) string {
	if certified == "" {
		return claimed
	}
	return joined(", ", claimed, "certified "+certified)
}

// gap is that of the cost on a weighted graph, and else that of the size.
func gap(r *record.Record) string {
	percent := func(value, bound float64) string {
		if bound == 0 || value == 0 {
			return ""
		}
		return strconv.FormatFloat(100*(value-bound)/value, 'g', 3, 64) + "%"
	}
	switch {
	case r.Optimal:
		return "0, proved optimal"
	case r.Cost != nil && r.CostBound != nil:
		return percent(*r.Cost, *r.CostBound)
	case r.Cost == nil && r.Size != nil:
		return percent(float64(*r.Size), float64(r.LowerBound))
	}
	return ""
}

func optional[N int | float64](n *N) string {
	if n == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*n), 'f', -1, 64)
}

func unlessZero(format string, x float64) string {
	if x == 0 {
		return ""
	}
	return fmt.Sprintf(format, x)
}

// joined joins the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

func pairs[V int | float64](values map[string]V) string {
	names := slices.Sorted(maps.Keys(values))
	for i, name := range names {
		names[i] += "=" + escape.CSVNumber(float64(values[name]))
	}
	return strings.Join(names, ", ")
}
