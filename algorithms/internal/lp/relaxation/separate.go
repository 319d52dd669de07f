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
	gone         = 0.95    // the value from which a vertex counts as deleted in the search for rows
	hastyRounds  = 4       // in which violated sets are so many that a quick search will do
	mostTaskWork = 1 << 25 // of one task
	batch        = 8       // tasks between two looks at the meter
	longestRow   = 600     // in terms; longer rows slow the steps more than they help
)

// separation is what the search for violated rows keeps between rounds.
type separation struct {
	x       []float32 // the mean of recent iterates
	deleted []float32 // its sum over the entries of each vertex
	known   map[uint64]struct{}
	index   rounding.Index
	workers []finders
	found   [batch]inequality.Rows
	random  rng.Source
}

type finders struct {
	sets      faces.SetFinder
	roundings rounding.Finder
	cuts      cuts.Finder
	cutter    subgraph.Cutter
	ids       []int32
}

// A task is an independent part of the search. It appends the rows that it finds.
type task func(f *finders, found *inequality.Rows, m *work.Meter)

// separate drops the idle rows and adds violated ones, as far as there is room.
func (r *Relaxation) separate(m *work.Meter) {
	s, p := &r.search, &r.program
	r.readPoint()
	p.dropIdle(s.x)
	if !m.Spend(p.size()/2) || r.room() <= 0 {
		return
	}
	r.reserve()
	if s.known == nil {
		s.known = map[uint64]struct{}{}
	}
	clear(s.known)
	for i := p.permanent; i < p.rows.Count(); i++ {
		s.known[fingerprint(&p.rows, i)] = struct{}{}
	}
	s.workers = scratch.Resized(s.workers, m.Threads())
	for tasks := range slices.Chunk(r.tasks(m), batch) {
		if m.Left() == 0 || r.room() <= 0 {
			return
		}
		var spent [batch]int64
		m.Each(len(tasks), func(worker, i int) {
			own := m.Fork(min(mostTaskWork, m.Left()/int64(len(tasks))+1))
			s.found[i].Reset()
			tasks[i](&s.workers[worker], &s.found[i], own)
			spent[i] = own.Spent()
		})
		for i := range tasks {
			r.addNew(&s.found[i])
			m.Spend(spent[i] + int64(len(s.found[i].Items)/2+10*len(s.found[i].Needs)))
		}
	}
}

// readPoint sets the point at which rows are sought.
func (r *Relaxation) readPoint() {
	s, p := &r.search, &r.program
	s.x, s.deleted = scratch.Resized(s.x, len(p.variables)), scratch.Zeroed(s.deleted, r.g.NumVertices())
	for j := range p.variables {
		s.x[j] = positive(p.variables[j].mean)
	}
	for v := range s.deleted {
		for j, end := r.net.Entries(int32(v)); j < end; j++ {
			s.deleted[v] += s.x[j]
		}
	}
}

// addNew adds the rows that are short enough, and that the program lacks and has room for.
func (r *Relaxation) addNew(found *inequality.Rows) {
	for i := range found.Count() {
		if len(found.At(i)) > longestRow || r.room() <= 0 {
			continue
		}
		key := fingerprint(found, i)
		if _, known := r.search.known[key]; !known {
			r.search.known[key] = struct{}{}
			r.program.add(found, i)
		}
	}
}

// fingerprint hashes a row, to keep a second copy out of the program.
func fingerprint(rows *inequality.Rows, i int32) uint64 {
	hash := uint64(rows.Needs[i])
	for _, j := range rows.At(i) {
		hash = (bits.RotateLeft64(hash, 23) ^ uint64(j)<<8) * 0x9e3779b97f4a7c15
	}
	return hash
}

// tasks divides the search for each family of rows that applies.
func (r *Relaxation) tasks(m *work.Meter) (tasks []task) {
	const idsPerTask = 1 << 13 // few enough to stay in the cache
	s := &r.search
	// shuffled adds a task that takes a range of ids in random order.
	shuffled := func(from, to int32, find func(f *finders, ids []int32, found *inequality.Rows, m *work.Meter)) {
		random := rng.New(s.random.Uint64())
		tasks = append(tasks, func(f *finders, found *inequality.Rows, m *work.Meter) {
			f.ids = f.ids[:0]
			for id := from; id < to; id++ {
				f.ids = append(f.ids, id)
			}
			rng.Shuffle(&random, f.ids)
			find(f, f.ids, found, m)
		})
	}
	for _, region := range r.undrawnRegions() {
		tasks = append(tasks, func(f *finders, found *inequality.Rows, m *work.Meter) { r.findInRegion(f, region, found, m) })
	}
	for from, to := range r.subtreeRanges() {
		shuffled(from, to, r.findSubtrees)
	}
	for from := int32(0); from < r.net.Faces(); from += idsPerTask {
		shuffled(from, min(from+idsPerTask, r.net.Faces()), r.findFaceSets)
	}
	// Beside subtree rows, zero-half cuts only slow the first rounds down.
	if r.settings.Uses(zeroHalfRows) && (!r.parents || r.round >= hastyRounds) {
		s.index.Reset(&r.program.rows, s.x)
		m.Spend(r.program.size() / 2)
		for from := int32(0); from < s.index.Seeds(); from += idsPerTask {
			shuffled(from, min(from+idsPerTask, s.index.Seeds()), r.findZeroHalf)
		}
	}
	return tasks
}

func (r *Relaxation) findFaceSets(f *finders, sinks []int32, found *inequality.Rows, m *work.Meter) {
	f.sets.Derive = r.settings.Certify
	f.sets.Find(found, r.net, r.search.x, sinks, r.effort+min(1, r.round/hastyRounds), m)
}

// findZeroHalf sums few rows in early rounds, which have enough short cuts to find.
// A cut has several rows, so half of the seeds will do.
func (r *Relaxation) findZeroHalf(f *finders, seeds []int32, found *inequality.Rows, m *work.Meter) {
	const fewestRows, earlyRounds = 16, 10
	mostRows := min(fewestRows+2*max(r.round-earlyRounds, 0), rounding.MostRows)
	f.roundings.Find(found, &r.search.index, seeds[len(seeds)/2:], mostRows, m)
}
