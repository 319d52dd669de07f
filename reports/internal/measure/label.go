package measure

import (
	"cmp"
	"strings"
)

// labelGraphs labels the graphs that the spec has not. A generated one is called
// by its class, its size, and whatever else tells it from the others of its
// class, as in "synthroad 2k #3" for synthroad:n=2000,seed=3.
func labelGraphs(graphs []*Graph) {
	type param struct{ class, name string }
	first, varies := map[param]string{}, map[param]bool{}
	for _, g := range graphs {
		for _, pair := range g.generatorParams() {
			p := param{g.Class, pair[0]}
			first[p] = cmp.Or(first[p], pair[1])
			varies[p] = varies[p] || first[p] != pair[1]
		}
	}
	short, uses := make([]string, len(graphs)), map[string]int{}
	for i, g := range graphs {
		label, pairs := g.Name, g.generatorParams()
		if pairs != nil {
			label = g.Class
		}
		for _, pair := range pairs {
			switch name, value := pair[0], pair[1]; {
			case name == "n" || name == "rows":
				label += " " + abbreviated(value)
			case name == "cols":
				label += "×" + abbreviated(value)
			case !varies[param{g.Class, name}]:
			case name == "seed":
				label += " #" + value
			default:
				label += " " + name + "=" + abbreviated(value)
			}
		}
		short[i] = cmp.Or(g.Label, label)
		uses[short[i]]++
	}
	for i, g := range graphs {
		g.Label = g.ID
		if uses[short[i]] == 1 {
			g.Label = short[i]
		}
	}
}

// generatorParams returns the parameters in a name such as "grid:rows=3,cols=4".
func (g *Graph) generatorParams() (pairs [][2]string) {
	list, generated := strings.CutPrefix(g.Name, g.Class+":")
	if !generated || len(g.params) == 0 {
		return nil
	}
	for pair := range strings.SplitSeq(list, ",") {
		name, value, _ := strings.Cut(pair, "=")
		pairs = append(pairs, [2]string{name, value})
	}
	return pairs
}

func abbreviated(number string) string {
	if millions, ok := strings.CutSuffix(number, "000000"); ok {
		return millions + "M"
	}
	if thousands, ok := strings.CutSuffix(number, "000"); ok {
		return thousands + "k"
	}
	return number
}
