// Package datasets provides the graphs to experiment on: the instances of
// Borradaile, Le and Zheng's paper (arXiv 1804.07869), seeded generators, and
// users' own files.
//
// A [Source] describes a graph and is cheap to pass around. [Stat] identifies
// it, [Fetch] downloads what it needs, and [Load] turns it into a [Dataset].
package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/osm"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/internal/suggest"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Source describes a graph. Exactly one of Builtin and Path is set. Scale
// applies to generated graphs only. Weights, WeightColumns and RandomWeights
// apply to any graph, and the other fields to files only.
type Source struct {
	Builtin    string  `json:"builtin,omitempty"`    // an instance ("NY") or a generator ("grid:rows=3,cols=4")
	Scale      float64 `json:"scale,omitempty"`      // see Scaled; 0 is full size
	Path       string  `json:"path,omitempty"`       // a file, or "-" for standard input
	Format     string  `json:"format,omitempty"`     // one of Formats or ReadOnlyFormats; empty to detect it
	Multigraph bool    `json:"multigraph,omitempty"` // keep repeated edges
	Coords     string  `json:"coords,omitempty"`     // a file of coordinates: insert a vertex at every crossing

	// Columns names the two ends of an edge in a table, as in "from,to" or
	// "2,3": by heading, or by position from 1. Empty infers them.
	Columns      string `json:"columns,omitempty"`
	CoordColumns string `json:"coord_columns,omitempty"` // likewise the vertex, x and y in Coords
	DropLoops    bool   `json:"drop_loops,omitempty"`    // leave out self-loops
	Crossings    bool   `json:"crossings,omitempty"`     // as Coords, with the coordinates in the graph's own file
	Index        int    `json:"index,omitempty"`         // which graph of a file that holds many, from 1; see Split

	Names   string `json:"names,omitempty"`    // the attribute of GraphML or GML that names the vertices
	OSMWays string `json:"osm_ways,omitempty"` // "drive", "walk", "bike", or tags such as "power=line"; empty for every highway

	// At most one of Weights, WeightsFrom and RandomWeights is set.
	Weights       string      `json:"weights,omitempty"`        // a file with a vertex and its weight in each row
	WeightColumns string      `json:"weight_columns,omitempty"` // those two columns, as in Columns
	WeightsFrom   string      `json:"weights_from,omitempty"`   // an attribute of GraphML or GML, or which of METIS's vertex weights, from 1
	RandomWeights WeightRange `json:"random_weights,omitzero"`
	// CrossingWeight, such as "1" or "inf", is the weight of the vertices that Coords or Crossings inserts.
	CrossingWeight string `json:"crossing_weight,omitempty"`
}

const stdinPath = "-"

// Parse returns the source named by a command-line argument: an instance, a
// generator with its parameters, "-" or an existing file, in that order of
// precedence. "FILE#7" is the seventh graph of a file. The error for a missing path wraps [fs.ErrNotExist]. A generator
// comes back in canonical form, with every parameter.
func Parse(arg string) (Source, error) {
	if _, ok := findInstance(arg); ok {
		return Source{Builtin: arg}, nil
	}
	_, statErr := os.Stat(arg)
	missing := errors.Is(statErr, fs.ErrNotExist)
	name, params, hasParams := strings.Cut(arg, ":")
	file, index := cutIndex(arg)
	_, generatorErr := findGenerator(name)
	switch {
	case generatorErr == nil && (missing || strings.Contains(params, "=")),
		missing && hasParams && strings.Contains(params, "=") && !strings.Contains(arg, "/"):
		call, err := parseCall(arg)
		if err != nil {
			return Source{}, err
		}
		return Source{Builtin: call.String()}, nil
	case arg == stdinPath || !missing:
		return Source{Path: arg}, nil
	case exists(file) && index > 0:
		return Source{Path: file, Index: index}, nil
	case strings.ContainsAny(arg, "./"):
		return Source{}, statErr
	}
	return Source{}, fmt.Errorf("%q is neither a file nor an instance; %s", arg, suggest.Hint(arg, instanceNames()))
}

func cutIndex(arg string) (file string, index int) {
	i := strings.LastIndexByte(arg, '#')
	index, _ = strconv.Atoi(arg[i+1:])
	return arg[:max(i, 0)], index
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Name returns what to call the graph: the instance, the generator with its
// parameters, or the last element of the file's path, with "#7" after it for an Index of 7.
func (s Source) Name() string {
	switch s.Path {
	case "":
		return s.Builtin
	case stdinPath:
		s.Path = "stdin"
	}
	name := textfile.PortableName(filepath.Base(s.Path))
	if s.Index > 0 {
		return name + "#" + strconv.Itoa(s.Index)
	}
	return name
}

// Class returns the name of the graph's class, or "" if s is not valid.
func (s Source) Class() string {
	if s.Path != "" {
		return fileClass
	}
	if inst, ok := findInstance(s.Builtin); ok {
		return inst.class
	}
	if call, err := parseCall(s.Builtin); err == nil {
		return call.class
	}
	return ""
}

// Params returns the parameters of a generated graph, also of a named one such
// as grid1. It returns nil for other graphs.
func (s Source) Params() map[string]int64 {
	r, _ := s.recipe()
	if call, ok := r.(call); ok {
		return call.values
	}
	return nil
}

// Scaled returns a generated graph, also a named one, with about factor times
// its vertices and the same Name. It returns any other source unchanged.
func (s Source) Scaled(factor float64) Source {
	if s.Params() != nil && factor != 1 {
		s.Scale = factor * cmp.Or(s.Scale, 1)
	}
	return s
}

// Check reports what is wrong with the description itself. It opens no file.
func (s Source) Check() error {
	_, err := s.recipe()
	return err
}

// recipe returns the way to build the graph of s, with no weights but those of its own file.
func (s Source) recipe() (recipe, error) {
	if err := s.checkWeights(); err != nil {
		return nil, err
	}
	s.Weights, s.WeightColumns, s.RandomWeights, s.CrossingWeight = "", "", WeightRange{}, ""
	switch {
	case (s.Builtin == "") == (s.Path == ""):
		return nil, errors.New("a graph needs either a name or a path")
	case s.Builtin != "" && s != Source{Builtin: s.Builtin, Scale: s.Scale}:
		return nil, fmt.Errorf("%s: format, multigraph, coords and the other reading options apply to files only", s.Builtin)
	case s.Multigraph && s.Coords != "":
		return nil, errors.New("multigraph and coords exclude each other: edges drawn on top of each other become one")
	case s.Path == stdinPath && s.Coords == stdinPath:
		return nil, errors.New("the graph and its coordinates cannot both come from standard input")
	case !(s.Scale >= 0):
		return nil, fmt.Errorf("scale must be positive, not %v", s.Scale)
	case s.Path != "":
		return userFile(s), s.checkReading()
	}
	r, err := builtinRecipe(s.Builtin)
	if call, generated := r.(call); generated && err == nil && s.Scale != 0 {
		r, err = call.scaled(s.Scale)
	}
	return r, err
}

func (s Source) checkReading() error {
	if err := table.CheckColumns(s.Columns, 2); err != nil {
		return fmt.Errorf("columns: %w", err)
	}
	if err := table.CheckColumns(s.CoordColumns, 3); err != nil {
		return fmt.Errorf("the columns of the vertex, x and y: %w", err)
	}
	switch {
	case s.CoordColumns != "" && s.Coords == "":
		return errors.New("columns of coordinates need a file of them: give coords")
	case s.Multigraph && s.Crossings:
		return errors.New("multigraph and crossings exclude each other: edges drawn on top of each other become one")
	case s.Index < 0:
		return fmt.Errorf("index counts from 1, not %d", s.Index)
	}
	return cmp.Or(osm.CheckWays(s.OSMWays), formats.Check(s.Format))
}

func builtinRecipe(name string) (recipe, error) {
	if inst, ok := findInstance(name); ok {
		return inst.recipe, nil
	}
	if !strings.Contains(name, ":") {
		return nil, fmt.Errorf("unknown instance %q; %s", name, suggest.Hint(name, instanceNames()))
	}
	return parseCall(name)
}
