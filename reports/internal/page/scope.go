package page

import (
	"html"
	"html/template"
	"slices"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A scope is the graphs and labels that a part of the page is computed from, by
// their numbers. The page's filter hides a part if it admits none of either
// list, and marks it as unfiltered if it admits only some. A part with an empty
// list does not depend on that kind of choice.
type scope struct{ graphs, labels []int }

// Attributes returns the scope as the script reads it from an element.
func (s scope) Attributes() template.HTMLAttr {
	return template.HTMLAttr(attribute("data-graphs", ranges(s.graphs)) + attribute("data-labels", ranges(s.labels)))
}

// attribute returns an HTML attribute after a space, or nothing for an empty value.
func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + html.EscapeString(value) + `"`
}

// add widens s to cover runs.
func (c *catalog) add(s *scope, runs []*record.Record) {
	for _, r := range runs {
		s.graphs = appendNew(s.graphs, c.graphOf(r))
		s.labels = appendNew(s.labels, c.labels.of(r.Label))
	}
}

// appendNew keeps a list short, as runs come in groups of one graph and label.
func appendNew(numbers []int, n int) []int {
	if len(numbers) > 0 && numbers[len(numbers)-1] == n {
		return numbers
	}
	return append(numbers, n)
}

func (c *catalog) scopeOf(graphs []*measure.Graph) scope {
	var s scope
	for _, g := range graphs {
		c.add(&s, g.Runs)
	}
	return s.compact()
}

func (s scope) compact() scope {
	return scope{slices.Compact(slices.Sorted(slices.Values(s.graphs))), slices.Compact(slices.Sorted(slices.Values(s.labels)))}
}

// or fills the lists that s lacks from outer. What does not say where it comes
// from must be taken to come from all that surrounds it.
func (s scope) or(outer scope) scope {
	if len(s.graphs) == 0 {
		s.graphs = outer.graphs
	}
	if len(s.labels) == 0 {
		s.labels = outer.labels
	}
	return s
}

// inClass returns those of graphs that have the class, or all if it is "".
func (c *catalog) inClass(graphs []int, class string) []int {
	return slices.DeleteFunc(slices.Clone(graphs), func(g int) bool { return class != "" && c.graphs.values[g].class != class })
}

// labelled returns a list of the label's number, or nil if no run has that label.
func (c *catalog) labelled(label string) []int {
	if number, known := c.labels.numbers[label]; known {
		return []int{number}
	}
	return nil
}
