package relaxation

import (
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/cuts"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/faces"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/rounding"
	"github.com/fvsbench/fvsbench/internal/rng"
)

const (
	gone           = 0.95     // the value from which a vertex counts as deleted in the search for rows
	hastyRounds    = 4        // in which violated sets are so many that a careless search will do
	mostAddedTerms = 10 << 20 // keeps the added rows to about 200 MB
	longestRow     = 400      // in terms; longer rows slow the steps more than they help
)

// separation is what the search for violated rows keeps between rounds.
type separation struct {
	x       []float64 // the mean of recent iterates
	deleted []float64 // its sum over the entries of each vertex
	index   rounding.Index
	workers []finders
	random  rng.Source
}

type finders struct {
	sets      faces.SetFinder
	roundings rounding.Finder
	cuts      cuts.Finder
	cutter    subgraph.Cutter
}

// A task is an independent part of the search. It returns rows and the work done.
type task func(*finders) ([]inequality.Row, int64)

// separate drops the idle rows and adds violated ones.
func (r *Relaxation) separate(m *work.Meter) {
	s, p := &r.search, &r.program
	s.x, s.deleted = scratch.Resized(s.x, len(p.variables)), scratch.Zeroed(s.deleted, r.g.NumVertices())
	for v := range s.deleted {
		_, entriesEnd := r.net.Entries(int32(v))
		for j := p.first[v]; j < p.first[v+1]; j++ {
			s.x[j] = float64(positive(p.variables[j].mean))
			if j < entriesEnd {
				s.deleted[v] += s.x[j]
			}
		}
	}
	p.dropIdle(s.x)
	room := mostAddedTerms + r.edgeTerms
	known := make(map[uint64]bool, len(p.rows)-p.permanent)
	for i := p.permanent; i < len(p.rows); i++ {
		room -= len(p.rows[i].Terms)
		known[fingerprint(&p.rows[i])] = true
	}
	if room <= 0 {
		return
	}

	tasks := r.tasks(m)
	s.workers = scratch.Resized(s.workers, m.Threads())
	found, spent := make([][]inequality.Row, len(tasks)), make([]int64, len(tasks))
	// The meter is charged between batches, so that a round can pause and end on time.
	const batch = 16
	for first := 0; first < len(tasks) && room > 0 && m.Left() > 0; first += batch {
		end := min(first+batch, len(tasks))
		m.Each(end-first, func(worker, i int) { found[first+i], spent[first+i] = tasks[first+i](&s.workers[worker]) })
		for i := first; i < end; i++ {
			for _, row := range found[i] {
				if key := fingerprint(&row); !known[key] && len(row.Terms) <= longestRow {
					known[key], room = true, room-len(row.Terms)
					p.add(row)
				}
			}
			m.Spend(spent[i])
		}
	}
}

// fingerprint hashes a row, to keep a second copy out of the program.
func fingerprint(row *inequality.Row) uint64 {
	hash := uint64(row.Need)
	for _, t := range row.Terms {
		hash = (bits.RotateLeft64(hash, 23) ^ uint64(t.Var)<<8 ^ uint64(t.Coef)) * 0x9e3779b97f4a7c15
	}
	return hash
}

// tasks divides the search for each kind of row that applies.
func (r *Relaxation) tasks(m *work.Meter) (tasks []task) {
	s := &r.search
	for _, region := range r.undrawnRegions() {
		tasks = append(tasks, func(f *finders) ([]inequality.Row, int64) { return r.findInRegion(f, region, m) })
	}
	if r.parents {
		for _, seeds := range s.shuffledRanges(int32(r.g.NumVertices())) {
			tasks = append(tasks, func(*finders) ([]inequality.Row, int64) { return r.findSubtrees(nil, seeds) })
		}
	}
	for _, sinks := range s.shuffledRanges(r.net.Faces()) {
		tasks = append(tasks, func(f *finders) ([]inequality.Row, int64) {
			f.sets.Derive = r.derive
			return f.sets.Find(nil, r.net, s.x, sinks, r.care+min(1, r.round/hastyRounds))
		})
	}
	s.index.Reset(r.program.rows, s.x)
	m.Spend(r.program.size())
	for _, seeds := range s.shuffledRanges(s.index.Seeds()) {
		tasks = append(tasks, func(f *finders) ([]inequality.Row, int64) {
			return f.roundings.Find(nil, &s.index, seeds[len(seeds)/2:]) // a cut has several rows, so half will do
		})
	}
	return tasks
}

// shuffledRanges cuts the ids below n into ranges that stay in the cache, each in random order.
func (s *separation) shuffledRanges(n int32) (ranges [][]int32) {
	const size = 1 << 13
	ids := make([]int32, n)
	for i := range ids {
		ids[i] = int32(i)
	}
	for part := range slices.Chunk(ids, size) {
		rng.Shuffle(&s.random, part)
		ranges = append(ranges, part)
	}
	return ranges
}
