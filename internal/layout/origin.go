package layout

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// An Origin says where the figures of a column come from.
type Origin struct {
	Measured  bool // from runs or their graphs
	Published bool // from the paper's tables
	Imported  bool // from a user's CSV file
}

// Origins returns the origin of each column, following its references to
// earlier columns and to sheets.
func Origins(columns []Column, sheets map[string]*Sheet) []Origin {
	origins := make([]Origin, len(columns))
	earlier := map[string]Origin{}
	for i, column := range columns {
		o := &origins[i]
		for _, f := range column.Formulas() {
			e, err := expr.Parse(f.Expression())
			if err != nil {
				continue // Check reports it
			}
			for _, name := range e.Names {
				from, isColumn := earlier[name+column.Suffix]
				if !isColumn {
					from, isColumn = earlier[name]
				}
				prefix, _, dotted := strings.Cut(name, ".")
				switch sheet := sheets[prefix]; {
				case slices.Contains(graphFields, name) || f.Runs != "" && RunFields[name] != nil:
					from = Origin{Measured: true}
				case isColumn:
				case dotted && sheet != nil:
					from = Origin{Published: sheet.Published, Imported: !sheet.Published}
				default:
					from.Measured = true
				}
				*o = Origin{o.Measured || from.Measured, o.Published || from.Published, o.Imported || from.Imported}
			}
		}
		earlier[column.Name()] = *o
	}
	return origins
}

// Label returns heading, extended if it does not say that its figures were not
// measured here.
func (o Origin) Label(heading string) string {
	word := "published"
	if !o.Published {
		word = "imported"
	}
	switch {
	case !o.Published && !o.Imported || strings.Contains(strings.ToLower(heading), word):
		return heading
	case o.Measured:
		return heading + " (vs " + word + ")"
	}
	return heading + " (" + word + ")"
}
