package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
)

// The first letters of a series' key say what its style stands for.
const (
	labelKey  = "label " // the runs of a label
	seriesKey = "series "
	graphsKey = "graphs " // a graph or a group of them
)

// styleKey returns what a series shares with those in other plots that should
// look like it. The first series of a label gets that label's style.
func styleKey(c column, earlier []column) string {
	key := labelKey + c.Runs
	if c.Runs == "" || c.Suffix != "" || slices.ContainsFunc(earlier, func(e column) bool { return e.key == key }) {
		key = fmt.Sprint(seriesKey, c.Runs, c.Params, c.Suffix)
	}
	for slices.ContainsFunc(earlier, func(e column) bool { return e.key == key }) {
		key += "\x00" + c.name
	}
	return key
}

// Harmonise gives each key one style in all charts: the first that no other key
// in any of its charts has. Labels differ from each other even across charts, as
// long as there are colours for all. What one series sets of its look holds for
// its key everywhere.
func Harmonise(charts []*chart.Chart) {
	var keys, labels []string
	company := map[string][][]string{} // the keys of each chart that a key is in
	looks := map[string]layout.Look{}
	for _, c := range charts {
		var together []string
		for _, s := range c.Series {
			if s.Placed() && s.Mark != chart.Tiles && !slices.Contains(together, s.Key) {
				together = append(together, s.Key)
			}
			if !strings.HasPrefix(s.Key, graphsKey) {
				looks[s.Key] = overlay(looks[s.Key], s.Look)
			}
		}
		for _, key := range together {
			if company[key] == nil {
				keys = append(keys, key)
			}
			company[key] = append(company[key], together)
		}
	}
	labels = slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !strings.HasPrefix(key, labelKey) })

	styles := map[string]int{}
	for _, key := range keys {
		others := slices.Concat(company[key]...)
		if len(labels) <= len(layout.Colors) && strings.HasPrefix(key, labelKey) {
			others = append(others, labels...)
		}
		taken := map[int]bool{}
		for _, other := range others {
			if style, ok := styles[other]; ok {
				taken[style] = true
			}
			if i := slices.Index(layout.Colors, looks[other].Color); i >= 0 && other != key {
				taken[i] = true
			}
		}
		style := 0
		for taken[style] {
			style++
		}
		styles[key] = style
	}
	for _, c := range charts {
		for i, s := range c.Series {
			c.Series[i].Style, c.Series[i].Look = styles[s.Key], overlay(s.Look, looks[s.Key])
		}
	}
}

// overlay returns top, with what it leaves open taken from below.
func overlay(top, below layout.Look) layout.Look {
	return layout.Look{Color: cmp.Or(top.Color, below.Color), Marker: cmp.Or(top.Marker, below.Marker), Dashes: cmp.Or(top.Dashes, below.Dashes)}
}
