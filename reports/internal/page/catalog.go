package page

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A catalog numbers the classes, graphs, labels and runs of a page, so that its
// parts can refer to them briefly.
type catalog struct {
	page            *Page
	classes, labels numbering[string]
	graphs          numbering[graphKey]
	graphNames      [][]string // what each graph is called in any table, and in full
	runs            []*record.Record
	runNumbers      map[*record.Record]int
}

type graphKey struct{ class, name string }

// A numbering numbers values in order of first appearance.
type numbering[T comparable] struct {
	values  []T
	numbers map[T]int
}

func (n *numbering[T]) of(value T) int {
	number, known := n.numbers[value]
	if !known {
		if n.numbers == nil {
			n.numbers = map[T]int{}
		}
		number = len(n.values)
		n.numbers[value] = number
		n.values = append(n.values, value)
	}
	return number
}

// newCatalog gives one number to a run that several specs share under one label.
func newCatalog(p *Page) *catalog {
	c := &catalog{page: p, runNumbers: map[*record.Record]int{}}
	shared := map[[3]string]int{}
	for _, g := range p.Graphs {
		c.addGraph(g)
		for _, r := range g.Runs {
			c.labels.of(r.Label)
			key := [3]string{r.Key, r.Label, string(r.Status)}
			if _, seen := shared[key]; !seen || r.Key == "" {
				shared[key] = len(c.runs)
				c.runs = append(c.runs, r)
			}
			c.runNumbers[r] = shared[key]
		}
	}
	return c
}

func (c *catalog) addGraph(g *measure.Graph) {
	c.classes.of(g.Class)
	number := c.graphs.of(graphKey{g.Class, g.Name})
	if number == len(c.graphNames) {
		c.graphNames = append(c.graphNames, nil)
	}
	for _, name := range []string{escape.Line(g.Label), escape.Line(g.Name)} {
		if !slices.Contains(c.graphNames[number], name) {
			c.graphNames[number] = append(c.graphNames[number], name)
		}
	}
}

func (c *catalog) graphOf(r *record.Record) int { return c.graphs.of(graphKey{r.Class, r.Graph}) }

// choices is what the filter chooses among. A class or label has the number of
// its place here.
type choices struct {
	Classes      []string   `json:"-"`
	Labels       []string   `json:"-"`
	GraphNames   [][]string `json:"names"`
	GraphClasses []int      `json:"classes"`
}

func (c *catalog) choices() choices {
	all := choices{Classes: c.classes.values, GraphNames: append([][]string{}, c.graphNames...), GraphClasses: []int{}}
	for _, label := range c.labels.values {
		all.Labels = append(all.Labels, cmp.Or(c.page.LabelNames[label], label))
	}
	for _, g := range c.graphs.values {
		all.GraphClasses = append(all.GraphClasses, c.classes.of(g.class))
	}
	return all
}

// runRanges returns the numbers of runs as ranges.
func (c *catalog) runRanges(runs []*record.Record) string {
	numbers := make([]int, len(runs))
	for i, r := range runs {
		numbers[i] = c.runNumbers[r]
	}
	return ranges(numbers)
}

// ranges returns numbers in the form "3-7,12".
func ranges(numbers []int) string {
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	var parts []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		part := strconv.Itoa(numbers[first])
		if last > first {
			part += "-" + strconv.Itoa(numbers[last])
		}
		parts = append(parts, part)
		first = last + 1
	}
	return strings.Join(parts, ",")
}
