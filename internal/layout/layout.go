// Package layout defines the [[tables]] and [[plots]] of a spec and checks
// them before anything runs. docs/reports.md is the reference of every key.
package layout

import (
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
	// Remarks is the Common.Remarks of every table and plot without its own.
	Remarks *bool `toml:"remarks" json:"remarks,omitzero"`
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
	// Remarks, if false, leaves out what the program says besides the figures,
	// but for its marks of missing and failed runs.
	Remarks *bool `toml:"remarks" json:"remarks,omitzero"`

	LaTeX bool `json:"-"` // copied from the Layout
}

// Inherit returns c with the settings that l makes for all its tables and plots.
func (l Layout) Inherit(c Common) Common {
	c.LaTeX = l.LaTeX
	if c.Remarks == nil {
		c.Remarks = l.Remarks
	}
	return c
}

// Remarked reports whether the program may add its remarks.
func (c Common) Remarked() bool { return c.Remarks == nil || *c.Remarks }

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
	By      Names    `toml:"by" json:"by,omitzero"`           // parameters, and properties of the graphs to average by
	Summary bool     `toml:"summary" json:"summary,omitzero"`
	Columns []Column `toml:"columns" json:"columns,omitzero"`
	Claims  []Claim  `toml:"claims" json:"claims,omitzero"`
	// ChooseOn names the graphs, patterns or classes on which swept settings are
	// chosen. The table is then about the other graphs.
	ChooseOn []string `toml:"choose_on" json:"choose_on,omitzero"`
}

// Choosing returns ChooseOn as a selection.
func (t Table) Choosing() Selection { return Selection{Graphs: t.ChooseOn, Classes: t.ChooseOn} }

// Chooses reports whether ChooseOn fixes the setting of a formula that has several.
func (t Table) Chooses(f Formula) bool {
	return f.Runs != "" && (f.Reduce == BestSetting || t.Kind == KindPaired || t.Kind == KindBest)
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
	Over     string   `toml:"over" json:"over,omitzero"`   // the parameter or expression on the x axis
	By       Names    `toml:"by" json:"by,omitzero"`       // what tells lines apart, or the second parameter of a heat map
	Share    string   `toml:"share" json:"share,omitzero"` // what a shares plot divides up
	PerGraph bool     `toml:"per_graph" json:"per_graph,omitzero"`
	Fit      string   `toml:"fit" json:"fit,omitzero"`
	Bound    *bool    `toml:"bound" json:"bound,omitzero"` // whether a trace shows lower bounds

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

// KindOrDefault returns Kind, or the kind that the other keys suggest.
func (p Plot) KindOrDefault() string {
	switch {
	case p.Kind != "":
		return p.Kind
	case p.Over != "":
		return KindSweep
	}
	return KindGraphs
}

// FitPower is the value of Plot.Fit for a power law.
const FitPower = "power"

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
