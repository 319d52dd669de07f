package layout

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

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
func (f Formula) Expression() string { return cmp.Or(f.Value, FieldSize) }

// Mentions reports whether the expression uses any of names.
func (f Formula) Mentions(names ...string) bool {
	e, err := expr.Parse(f.Expression())
	return err == nil && slices.ContainsFunc(e.Names, func(name string) bool { return slices.Contains(names, name) })
}

var costFields = []string{FieldCost, "cost_bound", "certified_cost_bound", "optimum", "initial_cost", "kernel_offset", FieldBestCost, FieldBestCostBound}

// ShowsCost reports whether the value is a cost, which has exact decimals.
func (f Formula) ShowsCost() bool {
	return f.Baseline == "" && (slices.Contains(costFields, f.Value) || strings.HasPrefix(f.Value, "cost_at(") || strings.HasPrefix(f.Value, "cost_bound_at("))
}

// A Column is a column of a table or a series of a plot.
type Column struct {
	Formula
	Look
	Title    string             `toml:"title" json:"title,omitzero"`
	Group    string             `toml:"group" json:"group,omitzero"` // a heading shared with its neighbours
	ID       string             `toml:"id" json:"id,omitzero"`
	Class    map[string]Formula `toml:"class" json:"class,omitzero"` // replaces Formula on a class
	Split    Names              `toml:"split" json:"split,omitzero"` // a column for each setting of these parameters
	Hidden   bool               `toml:"hidden" json:"hidden,omitzero"`
	Bold     string             `toml:"bold" json:"bold,omitzero"` // "min" or "max"
	Digits   *int               `toml:"digits" json:"digits,omitzero"`
	Percent  bool               `toml:"percent" json:"percent,omitzero"`
	Average  string             `toml:"average" json:"average,omitzero"`
	Shift    float64            `toml:"shift" json:"shift,omitzero"`       // of a geometric mean
	Interval bool               `toml:"interval" json:"interval,omitzero"` // show the confidence interval

	// Suffix ends the name of a column that At made. Its expression prefers the
	// earlier columns with the same suffix.
	Suffix string `json:"-"`
}

// Showing returns the columns with objective as the value of those that name none.
func Showing(columns []Column, objective string) []Column {
	fill := func(f Formula) Formula {
		if f.Runs != "" {
			f.Value = cmp.Or(f.Value, objective)
		}
		return f
	}
	columns = slices.Clone(columns)
	for i := range columns {
		c := &columns[i]
		c.Formula, c.Class = fill(c.Formula), maps.Clone(c.Class)
		for class, f := range c.Class {
			c.Class[class] = fill(f)
		}
	}
	return columns
}

// Heading returns the text shown above the column, and below its group.
func (c Column) Heading() string { return cmp.Or(c.Title, c.ID, c.Runs, c.Value) }

// FullHeading returns the heading after its group, as in "HAS avg".
func (c Column) FullHeading() string {
	if c.Group == "" {
		return c.Heading()
	}
	return c.Group + " " + c.Heading()
}

// Name returns the name by which later expressions refer to the column.
func (c Column) Name() string { return cmp.Or(c.ID, c.FullHeading()) }

// Averaging returns how the column is averaged over graphs. Penalised times are
// defined by their arithmetic mean.
func (c Column) Averaging() string {
	if c.Average == "" && c.Shift == 0 && c.Mentions(expr.PAR) {
		return Mean
	}
	return cmp.Or(c.Average, Geomean)
}

// Formulas returns the column's formula and those of its classes.
func (c Column) Formulas() []Formula {
	formulas := []Formula{c.Formula}
	for _, class := range sortedKeys(c.Class) {
		formulas = append(formulas, c.Class[class])
	}
	return formulas
}

// At returns the part of a split column at one setting, which has a value for
// each name in Split. Its title and group may have placeholders such as {t}.
func (c Column) At(values []string) Column {
	part := c
	part.Split, part.Suffix = nil, "."+strings.Join(values, ".")
	part.ID = c.Name() + part.Suffix
	narrow := func(f Formula) Formula {
		if f.Runs == "" {
			return f
		}
		params := map[string]Scalar{}
		maps.Copy(params, f.Params)
		for i, name := range c.Split {
			params[name] = Scalar(values[i])
		}
		f.Params = params
		return f
	}
	part.Formula, part.Class = narrow(c.Formula), maps.Clone(c.Class)
	for class, f := range c.Class {
		part.Class[class] = narrow(f)
	}

	var placeholders, unnamed []string
	for i, name := range c.Split {
		value := cmp.Or(values[i], None)
		placeholders = append(placeholders, "{"+name+"}", value)
		if !strings.Contains(c.Group+c.Title, "{"+name+"}") {
			unnamed = append(unnamed, name+" = "+value)
		}
	}
	fill := strings.NewReplacer(placeholders...)
	part.Group, part.Title = fill.Replace(c.Group), fill.Replace(c.Heading())
	if unnamed != nil {
		if c.Group == "" || c.Title != "" {
			part.Group = part.FullHeading()
		}
		part.Title = strings.Join(unnamed, ", ")
	}
	return part
}

// Names is a list of names, of which a single one may be written without
// brackets. Plans of the first releases store it that way too.
type Names []string

// UnmarshalTOML implements toml.Unmarshaler.
func (n *Names) UnmarshalTOML(value any) error {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	*n = nil
	for _, element := range list {
		name, ok := element.(string)
		if !ok {
			return errors.New("want a name in quotes, or a list of them")
		}
		if name != "" {
			*n = append(*n, name)
		}
	}
	return nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (n *Names) UnmarshalJSON(data []byte) error {
	var value any
	if err := json.Unmarshal(data, &value); err != nil {
		return err
	}
	return n.UnmarshalTOML(value)
}

// MarshalJSON implements json.Marshaler.
func (n Names) MarshalJSON() ([]byte, error) {
	if len(n) == 1 {
		return json.Marshal(n[0])
	}
	return json.Marshal([]string(n))
}

// OfGraphs returns the names that are properties of a graph, such as its class.
func (n Names) OfGraphs() Names {
	return slices.DeleteFunc(slices.Clone(n), func(name string) bool { return !isProperty(name) })
}

// OfRuns returns the names that are parameters of a run.
func (n Names) OfRuns() Names { return slices.DeleteFunc(slices.Clone(n), isProperty) }

func isProperty(name string) bool {
	return slices.Contains(properties, name) || strings.HasPrefix(name, PrefixGraph+".")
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
