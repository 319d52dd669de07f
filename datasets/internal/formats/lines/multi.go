package lines

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// MaxCount caps the parallel edges that one line stands for, so that memory
// follows the file. Any count above 1 gives the same solutions.
const MaxCount = 100

// ReadMulti reads lines "u v count". Unless p.Multigraph, a pair that is listed
// again keeps its largest count.
func ReadMulti(p *scan.Parser) (*labelled.Graph, error) {
	counts := map[graph.Edge]int{} // those above 1
	capped := false
	for {
		p.TakePlain(scan.PlainLines{Delimiter: scan.Blank, Most: math.MaxInt32, Once: true})
		if !p.Scan() {
			break
		}
		cells, err := p.Cells(p.Line(), scan.Blank)
		if err != nil {
			return nil, p.Errorf("%w", err)
		}
		if len(cells) == 0 {
			continue
		}
		count, ok := scan.Natural(cells[len(cells)-1])
		if len(cells) != 3 || !ok {
			return nil, p.Errorf(`expected "u v count", found %s`, scan.Quote(p.Line()))
		}
		u, v := p.Key(cells[0]), p.Key(cells[1])
		if count == 0 {
			p.Lone = append(p.Lone, u, v)
			continue
		}
		e := graph.Edge{U: min(u, v), V: max(u, v)}
		capped = capped || count > MaxCount
		count = min(count, MaxCount)
		if count > 1 && p.Multigraph {
			counts[e] = max(counts[e], 1) + count - 1
		} else if count > 1 {
			counts[e] = max(counts[e], count)
		}
		if err := p.Add(e.U, e.V); err != nil {
			return nil, err
		}
	}
	if capped {
		p.Result.Notef("counts above %d are read as %[1]d, which changes no solution", MaxCount)
	}
	if !p.Multigraph && len(counts) > 0 {
		listed := len(p.Edges)
		for i, e := range p.Edges {
			p.Edges[i] = graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		}
		slices.SortFunc(p.Edges, func(a, b graph.Edge) int {
			return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V))
		})
		p.Edges = slices.Compact(p.Edges)
		scan.NoteMerged(&p.Result, listed-len(p.Edges))
		p.Multigraph = true
	}
	for e, count := range counts {
		for range count - 1 {
			if err := p.Add(e.U, e.V); err != nil {
				return nil, err
			}
		}
	}
	return p.BuildNamed()
}

func WriteMulti(p *scan.Printer) {
	var last graph.Edge
	count := 0
	finish := func() {
		if count > 0 {
			p.Edge("", last.U, scan.Blank, last.V, " "+strconv.Itoa(count))
		}
	}
	for u, v := range p.Graph.Edges() {
		if e := (graph.Edge{U: u, V: v}); e != last {
			finish()
			last, count = e, 0
		}
		count++
	}
	finish()
}
