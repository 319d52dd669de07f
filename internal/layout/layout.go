// Package layout defines the [[tables]] and [[plots]] of a spec and checks
// them before anything runs. docs/reports.md is the reference of every key.
package layout

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
)

// A Layout lists the tables and plots that a spec asks for.
type Layout struct {
	Tables []Table `toml:"tables" json:"tables,omitzero"`
	Plots  []Plot  `toml:"plots" json:"plots,omitzero"`
	// LaTeX says that the spec's own captions, titles, labels and notes are LaTeX.
	LaTeX bool `toml:"latex" json:"latex,omitzero"`
}

// A Selection picks the graphs that either list admits, or all if both are empty.
type Selection struct {
	Classes []string `toml:"classes" json:"classes,omitzero"`
	Graphs  []string `toml:"graphs" json:"graphs,omitzero"` // names or patterns
}

// Admits reports whether s picks the graph of that name and class.
func (s Selection) Admits(name, class string) bool {
	return len(s.Classes)+len(s.Graphs) == 0 || slices.Contains(s.Classes, class) ||
		slices.ContainsFunc(s.Graphs, func(pattern string) bool { return matches(pattern, name) })
}

func matches(pattern, name string) bool {
	ok, _ := filepath.Match(pattern, name) // a malformed pattern may still be a name
	return ok || pattern == name
}

// Common holds the keys that tables and plots share.
type Common struct {
	Name    string   `toml:"name" json:"name,omitzero"` // of the files written
	Caption string   `toml:"caption" json:"caption,omitzero"`
	Notes   []string `toml:"notes" json:"notes,omitzero"`
	Selection
	Join  map[string]string `toml:"join" json:"join,omitzero"`   // prefix in expressions -> CSV source
	Quick *bool             `toml:"quick" json:"quick,omitzero"` // false leaves it out of the quick mode
}

// FullSizeOnly reports whether it means nothing on scaled-down graphs.
func (c Common) FullSizeOnly() bool { return c.Quick != nil && !*c.Quick }

// The kinds of table besides KindGraphs.
const (
	KindPaired = "paired" // a row for each pair of columns
	KindBest   = "best"   // each graph at the setting that is best in the first column
)

// A Table has a row for each graph, unless Kind, By or Claims says otherwise.
type Table struct {
	Common
	Kind    string   `toml:"kind" json:"kind,omitzero"`
	Against string   `toml:"against" json:"against,omitzero"` // the column that the others are paired with
	Better  string   `toml:"better" json:"better,omitzero"`   // "min" or "max"
	By      string   `toml:"by" json:"by,omitzero"`           // ByClass, or a parameter
	Summary bool     `toml:"summary" json:"summary,omitzero"`
	Columns []Column `toml:"columns" json:"columns,omitzero"`
	Claims  []Claim  `toml:"claims" json:"claims,omitzero"`
}

// ByClass is the value of Table.By that keeps only the per-class averages.
const ByClass = "class"

// A Formula says how to get one value for a graph.
type Formula struct {
	Runs     string            `toml:"runs" json:"runs,omitzero"` // label of an algorithm entry
	Params   map[string]Scalar `toml:"params" json:"params,omitzero"`
	Value    string            `toml:"value" json:"value,omitzero"`
	Reduce   string            `toml:"reduce" json:"reduce,omitzero"`
	Baseline string            `toml:"baseline" json:"baseline,omitzero"`
	Italic   bool              `toml:"italic" json:"italic,omitzero"`
}

// Expression returns Value, or its default.
func (f Formula) Expression() string { return cmp.Or(f.Value, "size") }

// A Column is a column of a table or a series of a plot.
type Column struct {
	Formula
	Title    string             `toml:"title" json:"title,omitzero"`
	ID       string             `toml:"id" json:"id,omitzero"`
	Class    map[string]Formula `toml:"class" json:"class,omitzero"` // replaces Formula on a class
	Hidden   bool               `toml:"hidden" json:"hidden,omitzero"`
	Bold     string             `toml:"bold" json:"bold,omitzero"` // "min" or "max"
	Digits   *int               `toml:"digits" json:"digits,omitzero"`
	Percent  bool               `toml:"percent" json:"percent,omitzero"`
	Average  string             `toml:"average" json:"average,omitzero"`
	Interval bool               `toml:"interval" json:"interval,omitzero"` // show the confidence interval over seeds
}

// Heading returns the text shown above the column.
func (c Column) Heading() string { return cmp.Or(c.Title, c.ID, c.Runs, c.Value) }

// Name returns the name by which later expressions refer to the column.
func (c Column) Name() string { return cmp.Or(c.ID, c.Heading()) }

// Formulas returns the column's formula and those of its classes.
func (c Column) Formulas() []Formula {
	formulas := []Formula{c.Formula}
	for _, class := range sortedKeys(c.Class) {
		formulas = append(formulas, c.Class[class])
	}
	return formulas
}

// A Claim is a statement that a table checks on each graph.
type Claim struct {
	Text  string `toml:"text" json:"text,omitzero"`
	Check string `toml:"check" json:"check,omitzero"`
	Selection
	Need int `toml:"need" json:"need,omitzero"` // graphs on which Check must hold; 0 means all
}

// The kinds of plot.
const (
	KindGraphs     = "graphs"
	KindSweep      = "sweep"
	KindIterations = "iterations"
	KindShares     = "shares"
	KindTrace      = "trace"
	KindScatter    = "scatter"
	KindProfile    = "profile"
	KindCactus     = "cactus"
	KindHeatmap    = "heatmap"
	KindBox        = "box"
)

var kinds = []string{KindGraphs, KindSweep, KindIterations, KindShares, KindTrace, KindScatter, KindProfile, KindCactus, KindHeatmap, KindBox}

// The values of Plot.Share.
const (
	ShareOfGain       = "gain"
	ShareOfIterations = "iterations"
)

// A Plot is one figure, or one for each graph.
type Plot struct {
	Common
	Kind     string   `toml:"kind" json:"kind,omitzero"`
	Series   []Column `toml:"series" json:"series,omitzero"`
	Baseline string   `toml:"baseline" json:"baseline,omitzero"`
	Over     string   `toml:"over" json:"over,omitzero"`   // the parameter of a sweep
	By       string   `toml:"by" json:"by,omitzero"`       // the second parameter of a heat map
	Share    string   `toml:"share" json:"share,omitzero"` // what a shares plot divides up
	PerGraph bool     `toml:"per_graph" json:"per_graph,omitzero"`

	Title    string   `toml:"title" json:"title,omitzero"`
	Width    Length   `toml:"width" json:"width,omitzero"`
	Height   Length   `toml:"height" json:"height,omitzero"`
	Font     string   `toml:"font" json:"font,omitzero"`
	FontSize float64  `toml:"font_size" json:"font_size,omitzero"`
	Legend   string   `toml:"legend" json:"legend,omitzero"`
	Spread   string   `toml:"spread" json:"spread,omitzero"`
	Formats  []string `toml:"formats" json:"formats,omitzero"`
	X        Axis     `toml:"x" json:"x,omitzero"`
	Y        Axis     `toml:"y" json:"y,omitzero"`
	Color    Axis     `toml:"color" json:"color,omitzero"` // the scale of a heat map
}

// SpreadCI is the value of Plot.Spread for confidence intervals.
const SpreadCI = "ci"

// Formats lists the file formats of a plot; "tex" is PGF.
var Formats = []string{"pdf", "svg", "png", "eps", "tex"}

// An Axis overrides what a plot would choose by itself.
type Axis struct {
	Label string   `toml:"label" json:"label,omitzero"`
	Log   *bool    `toml:"log" json:"log,omitzero"`
	Min   *float64 `toml:"min" json:"min,omitzero"`
	Max   *float64 `toml:"max" json:"max,omitzero"`
}

// A Length is a number with a unit, such as "8.5cm".
type Length string

// Points returns the length in PostScript points, or 0 if it is empty or
// malformed.
func (l Length) Points() float64 {
	split := max(len(l)-2, 0)
	x, err := strconv.ParseFloat(string(l[:split]), 64)
	if err != nil {
		return 0
	}
	return x * map[Length]float64{"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}[l[split:]]
}

// A Scalar is a TOML string, number or boolean in the form records store.
type Scalar string

// UnmarshalTOML implements toml.Unmarshaler.
func (s *Scalar) UnmarshalTOML(value any) error {
	switch v := value.(type) {
	case string, int64, bool:
		*s = Scalar(fmt.Sprint(v))
	case float64:
		*s = Scalar(strconv.FormatFloat(v, 'f', -1, 64))
	default:
		return errors.New("want one string, number or boolean")
	}
	return nil
}
