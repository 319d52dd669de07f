package experiments

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
)

// graphsText mirrors a [[graphs]] table as it is written.
type graphsText struct {
	graphSetText
	Quick *struct {
		graphSetText
		omission
	} `toml:"quick"`
}

// quickSet returns what replaces the entry in the quick mode. Its class carries
// over, and so do random weights, which suit any graph.
func (g graphsText) quickSet() graphSetText {
	set := g.Quick.graphSetText
	set.Class = cmp.Or(set.Class, g.Class)
	if set.Weights == "" && set.WeightsFrom == "" && set.RandomWeights == nil {
		set.RandomWeights = g.RandomWeights
		if set.WeightSeed == nil {
			set.WeightSeed = g.WeightSeed
		}
	}
	return set
}

type graphSetText struct {
	weightsText
	Class        string     `toml:"class"`
	Names        []string   `toml:"names"`
	Paths        []string   `toml:"paths"`
	Format       string     `toml:"format"`
	Multigraph   bool       `toml:"multigraph"`
	Coords       string     `toml:"coords"`
	Columns      columnList `toml:"columns"`
	CoordColumns columnList `toml:"coord_columns"`
	DropLoops    bool       `toml:"drop_loops"`
	Crossings    bool       `toml:"crossings"`
	OSMWays      string     `toml:"osm_ways"`
	Index        sweep      `toml:"index"`
	Label        []string   `toml:"label"`
	Params       grid       `toml:"*"`
}

// fileKeys are the keys of class "file".
var fileKeys = []string{"paths", "format", "multigraph", "coords", "columns", "coord_columns", "drop_loops", "crossings", "index", "osm_ways", "weights_from", "crossing_weight"}

// A columnList is "from,to" as in the flag, or a list of headings and positions.
type columnList string

func (c *columnList) UnmarshalTOML(value any) error {
	errColumns := errors.New(`want headings or positions from 1, as in "from,to" or [2, 3]`)
	if text, ok := value.(string); ok {
		*c = columnList(text)
		return nil
	}
	list, _ := value.([]any)
	var columns []string
	for _, column := range list {
		switch column := column.(type) {
		case int64:
			columns = append(columns, strconv.FormatInt(column, 10))
		case string:
			if strings.ContainsAny(column, `,"`) {
				column = `"` + strings.ReplaceAll(column, `"`, `""`) + `"`
			}
			columns = append(columns, column)
		default:
			return errColumns
		}
	}
	*c = columnList(strings.Join(columns, ","))
	if columns == nil {
		return errColumns
	}
	return nil
}
