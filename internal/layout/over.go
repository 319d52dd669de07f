package layout

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// An Abscissa is what the x axis of a plot shows: the value of Plot.Over.
type Abscissa struct {
	Expression string
	Params     []string // that it mentions
	Measured   bool     // it needs the results of runs, as seconds does
}

// Abscissa reads Over as a parameter, if isParam says that it is one, and
// otherwise as an expression.
func (p Plot) Abscissa(isParam func(name string) bool) Abscissa {
	if isParam(p.Over) {
		return Abscissa{Expression: "`" + PrefixParams + "." + p.Over + "`", Params: []string{p.Over}}
	}
	a := Abscissa{Expression: p.Over}
	e, err := expr.Parse(p.Over)
	if err != nil {
		return a // Check reports it
	}
	for _, name := range e.Names {
		if param, ok := strings.CutPrefix(name, PrefixParams+"."); !ok {
			a.Measured = a.Measured || BelongsToRun(name)
		} else if !slices.Contains(a.Params, param) {
			a.Params = append(a.Params, param)
		}
	}
	return a
}
