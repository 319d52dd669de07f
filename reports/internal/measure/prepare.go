package measure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// Split replaces each column that asks for it by one for each setting of its
// runs on graphs. A column without runs follows the earlier ones that are split alike.
func Split(columns []layout.Column, graphs []*Graph) []layout.Column {
	var parts []layout.Column
	for i, c := range columns {
		if len(c.Split) == 0 {
			parts = append(parts, c)
			continue
		}
		sources := columns[i : i+1]
		if c.Runs == "" {
			sources = columns[:i]
		}
		settings := settingsOf(sources, c.Split, graphs)
		if len(settings) == 0 { // it shows that there are no such runs
			settings = [][]string{make([]string, len(c.Split))}
		}
		for _, values := range settings {
			parts = append(parts, c.At(values))
		}
	}
	return parts
}

// settingsOf returns the values that the runs of columns give to params, in order.
func settingsOf(columns []layout.Column, params []string, graphs []*Graph) [][]string {
	var settings [][]string
	seen := map[string]bool{}
	for _, c := range columns {
		for _, g := range graphs {
			f, special := c.Class[g.Class]
			if !special {
				f = c.Formula
			}
			for _, r := range (&formula{Formula: f}).filter(g.Runs) {
				values := paramsOf(r, params)
				if key := strings.Join(values, "\x00"); !seen[key] && hasAny(r, params) {
					seen[key], settings = true, append(settings, values)
				}
			}
		}
	}
	return Ordered(settings, func(values []string) []string { return values })
}

// Ordered sorts items by their settings: numbers ascending, and texts in order of
// first appearance.
func Ordered[T any](items []T, setting func(T) []string) []T {
	appearance := map[string]int{}
	for _, item := range items {
		for _, value := range setting(item) {
			if _, seen := appearance[value]; !seen {
				appearance[value] = len(appearance)
			}
		}
	}
	slices.SortStableFunc(items, func(a, b T) int {
		return slices.CompareFunc(setting(a), setting(b), func(x, y string) int {
			v, w := expr.Infer(x), expr.Infer(y)
			if v.Numeric() || w.Numeric() {
				return cmp.Or(cmp.Compare(v.Kind, w.Kind), cmp.Compare(v.Number, w.Number))
			}
			return appearance[x] - appearance[y]
		})
	})
	return items
}

// ReadLabels takes the labels that a spec gives to graphs for LaTeX, and leaves
// their plain form. The name of a file within a label stays text.
func ReadLabels(graphs []*Graph) {
	m := escape.Markup{}
	for _, g := range graphs {
		if g.given != "" && g.given != g.Name {
			g.Label = m.Read(strings.ReplaceAll(g.given, g.Name, escape.LaTeX(g.Name)))
			g.ID, g.markup = g.Label, m[g.Label]
		}
	}
}

// NewMarkup returns nil unless a table or plot is in LaTeX. It then leaves the
// plain form of its caption, notes and headings, and returns their markup with
// that of the graphs' labels.
func NewMarkup(common *layout.Common, columns []layout.Column, graphs []*Graph) escape.Markup {
	common.Notes = slices.Clone(common.Notes)
	if !common.LaTeX {
		return nil
	}
	m := escape.Markup{}
	for _, g := range graphs {
		if g.markup != "" {
			m[g.Label] = g.markup
		}
	}
	for i, c := range columns {
		heading := c.Heading()
		if c.Title != "" || c.ID == "" && c.Runs != "" { // an id or an expression is no LaTeX
			heading = m.Read(heading)
		}
		columns[i].ID, columns[i].Title, columns[i].Group = c.Name(), heading, m.Read(c.Group)
		m.Join(columns[i].Group, " ", heading)
	}
	common.Caption = m.Read(common.Caption)
	for i, note := range common.Notes {
		common.Notes[i] = m.Read(note)
	}
	return m
}

// KeepMarkup tells m of the headings that say where their figures come from.
func (e *Evaluator) KeepMarkup(m escape.Markup) {
	for _, c := range e.Columns {
		for _, heading := range []string{c.Heading(), c.FullHeading()} {
			m.Join(heading, strings.TrimPrefix(c.Origin.Label(heading), heading))
		}
	}
}
