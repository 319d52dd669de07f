package surface

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// These were tuned on a city with its bridges and on triangulations.
const (
	// The search may spend firstWork for each edge of the graph, and earns
	// workPerFace with each face it gains, up to mostWork for each edge.
	firstWork, mostWork, workPerFace = 40, 600, 1_000_000

	// The cost of a move besides its searches.
	workPerMove, workPerSeed = 50, 8

	mostRedrawn = 17 // faces in one move
	// A move that gains no face may lengthen the faces by less than this in all.
	// Without a limit they would drift from the natural ones.
	slack = 6
	// A vertex that was flawed once is tried in one pass of so many, since a crosscap
	// leaves no trace at any vertex.
	revisit = 8
)

var redrawCosts = costModel{open: 1, unused: 1, pinch: 8, strand: 3}

// An improver is a local search for more faces. A move takes out some faces around
// a vertex and fills the hole anew.
type improver struct {
	*builder
	removed []int32
	seeds   []int32
	rings   forest.Sets // scratch of flawed
}

// improve makes moves at the flawed vertices, pass after pass, while they pay.
func (b *builder) improve() {
	b.costs = redrawCosts
	s := improver{builder: b}
	began, gained := b.meter.Spent(), int64(0)
	goOn := func() bool {
		allowed := min(firstWork*b.size()+workPerFace*(gained+1), mostWork*b.size())
		return b.charge() && b.meter.Spent()-began < allowed
	}
	wasFlawed := make([]bool, len(b.vertices))
	var sites []int32
	for goOn() {
		sites = sites[:0]
		for v := range int32(len(b.vertices)) {
			if s.flawed(v) || wasFlawed[v] && b.random.IntN(revisit) == 0 {
				wasFlawed[v] = true
				sites = append(sites, v)
			}
		}
		if len(sites) == 0 {
			return
		}
		rng.Shuffle(&b.random, sites)
		// The moves of a pass should cost more than finding their sites.
		scan := 4 * b.size()
		b.work += scan
		for until := b.meter.Spent() + 4*scan; b.meter.Spent() < until; {
			for _, v := range sites {
				if !goOn() {
					return
				}
				gained += int64(s.redraw(v))
			}
		}
	}
}

// flawed reports whether v has an unused edge, or more than one ring of faces.
func (s *improver) flawed(v int32) bool {
	arcs := s.arcsAt(v)
	if s.vertices[v].unused > 0 || len(arcs) < 4 {
		return s.vertices[v].unused > 0
	}
	s.rings = scratch.Resized(s.rings, len(s.faces))
	for _, a := range arcs {
		s.rings[s.edges[a.edge].left], s.rings[s.edges[a.edge].right] = -1, -1
	}
	closed := 0
	for _, a := range arcs {
		if !s.rings.Union(s.edges[a.edge].left, s.edges[a.edge].right) {
			closed++
		}
	}
	return closed > 1
}

// redraw makes one move at v, and returns the number of faces gained.
func (s *improver) redraw(v int32) int {
	arcs := s.arcsAt(v)
	site := arcs[s.random.IntN(len(arcs))].edge
	if i := slices.IndexFunc(arcs, func(a arc) bool { return s.edges[a.edge].unused() }); i >= 0 && !s.edges[site].unused() {
		site = arcs[i].edge
	}
	s.takeOutAround(site)
	before := len(s.seeds)
	s.work += int64(workPerMove + len(arcs) + workPerSeed*before)

	rng.Shuffle(&s.random, s.seeds)
	if s.random.IntN(2) == 0 { // the site gets the first choice of a face
		s.seeds = slices.Insert(s.seeds, 0, site)
	}
	s.added = s.added[:0]
	s.fill(s.seeds, noLimit, false)
	for _, face := range s.added {
		s.seeds = append(s.seeds, s.faces[face]...)
	}
	gain := -len(s.removed)
	if rest := s.openAmong(s.seeds); len(rest) > 0 {
		if s.seals(rest) {
			gain--
		}
		s.addFace(rest)
	}
	gain += len(s.added)

	after := 0
	for _, face := range s.added {
		after += len(s.faces[face])
	}
	if gain > 0 || gain == 0 && after-before <= s.random.IntN(slack) {
		s.spare = append(s.spare, s.removed...)
		return gain
	}
	s.undo()
	return 0
}

// takeOutAround detaches the faces met by random walks from both ends of an edge,
// and lists their edges as seeds.
func (s *improver) takeOutAround(site int32) {
	s.removed, s.seeds = s.removed[:0], s.seeds[:0]
	want := 2 + s.random.IntN(mostRedrawn-1)
	// A long face costs more to redraw, so it takes part more rarely.
	longest := 8 << s.random.IntN(3)
	for longest < longestFace && s.random.IntN(2) == 0 {
		longest *= 4
	}
	walkers := [2]int32{s.edges[site].u, s.edges[site].v}
	for step := 0; step < 4*want && len(s.removed) < want; step++ {
		at := &walkers[step%2]
		arcs := s.arcsAt(*at)
		a := arcs[s.random.IntN(len(arcs))]
		if s.random.IntN(2) == 0 {
			*at = a.head
		}
		face := s.edges[a.edge].left
		if s.edges[a.edge].full() && s.random.IntN(2) == 0 {
			face = s.edges[a.edge].right
		}
		if face != none && len(s.faces[face]) <= longest {
			s.detach(face)
			s.removed = append(s.removed, face)
			s.seeds = append(s.seeds, s.faces[face]...)
		}
	}
}

func (s *improver) undo() {
	for _, face := range s.added {
		s.detach(face)
	}
	s.spare = append(s.spare, s.added...)
	for _, face := range s.removed {
		s.attach(face)
	}
}
