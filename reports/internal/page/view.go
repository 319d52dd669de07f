package page

import (
	"slices"
	"strconv"
	"strings"
)

// A view is the content of the page as its template lays it out.
type view struct {
	Claims                        []claimsView
	Findings                      []sectionView // the sections that have any
	Sections                      []sectionView
	Failures, Starved, Provenance tableView
}

type sectionView struct {
	ID, Name, Description string
	Scope                 scope
	Findings              []string // but those that open the page with their claims
	Tables                []tableView
	Plots                 []plotView
}

func (c *catalog) view() view {
	p := c.page
	all := c.scopeOf(p.Graphs)
	v := view{Failures: c.table(p.Failures, all), Starved: c.table(p.Starved, all), Provenance: c.table(p.Provenance, all)}
	for i, s := range p.Sections {
		section := sectionView{
			ID: "section-" + strconv.Itoa(i+1), Name: s.Name, Description: s.Description,
			Scope: c.scopeOf(s.Graphs), Findings: slices.Clone(s.Findings),
		}
		for _, t := range s.Tables {
			shown := c.table(t, section.Scope)
			section.Tables = append(section.Tables, shown)
			if slices.Contains(s.Claims, t) {
				v.Claims = append(v.Claims, byVerdict(shown))
				section.Findings = slices.DeleteFunc(section.Findings, func(f string) bool { return slices.Contains(t.Findings, f) })
			}
		}
		for _, plot := range s.Plots {
			section.Plots = append(section.Plots, c.plot(plot, section.Scope))
		}
		v.Sections = append(v.Sections, section)
		if len(section.Findings) > 0 {
			v.Findings = append(v.Findings, section)
		}
	}
	// The table that settles most comes first.
	slices.SortStableFunc(v.Claims, func(a, b claimsView) int { return len(b.Rows) - len(a.Rows) })
	return v
}

// called returns a name as the contents list it: "Table sizes", but "table1".
func called(kind, name string) string {
	if strings.HasPrefix(strings.ToLower(name), strings.ToLower(kind)) {
		return name
	}
	return kind + " " + name
}
