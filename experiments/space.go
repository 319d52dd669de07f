package experiments

import (
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/rng"
)

// A space is all the parameter values of an entry: a grid for each element of
// its settings, crossed with its params.
type space []subspace

// A subspace is a grid that knows where each of its parameters was set.
type subspace struct {
	grid
	origin map[string]keyPath
	path   keyPath // of its element of settings, or else of the entry's params
}

func (s subspace) with(params grid, path keyPath) subspace {
	s.grid, s.origin = maps.Clone(s.grid), maps.Clone(s.origin)
	for name, values := range params {
		s.grid[name], s.origin[name] = distinct(values), path.key(name)
	}
	return s
}

func (s space) size() (size float64) {
	for _, part := range s {
		size += part.size()
	}
	return size
}

// names returns the parameters that any part sets, in order.
func (s space) names() (names []string) {
	for _, part := range s {
		names = slices.AppendSeq(names, maps.Keys(part.grid))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A point is a part of a space, then the index of a value for each parameter
// of that part in order of name.
type point []int

// points yields every point, in ascending order.
func (s space) points() iter.Seq[point] {
	return func(yield func(point) bool) {
		for i, part := range s {
			for indices := range part.indices() {
				if !yield(append(point{i}, indices...)) {
					return
				}
			}
		}
	}
}

// draws yields distinct points in uniformly random order, without listing the
// space, which may be vast. Each parameter has a random stream of its own, so
// that changing the values of one leaves the draws of the others as they are.
func (s space) draws(seed uint64) iter.Seq[point] {
	return func(yield func(point) bool) {
		size, drawn := s.size(), map[string]bool{}
		for draw := uint64(0); float64(len(drawn)) < min(size, MaxRuns); draw++ {
			random := rng.New(seed, draw)
			p := point{s.partAt(random.Float64() * size)}
			for _, name := range s[p[0]].names() {
				stream := rng.New(seed, draw, streamOf(name))
				p = append(p, stream.IntN(len(s[p[0]].grid[name])))
			}
			if drawn[p.id()] {
				continue
			}
			drawn[p.id()] = true
			if !yield(p) {
				return
			}
		}
	}
}

// partAt returns the part that holds the point of the given rank.
func (s space) partAt(rank float64) int {
	for i, part := range s {
		if rank < part.size() {
			return i
		}
		rank -= part.size()
	}
	return len(s) - 1
}

func (p point) id() string {
	var id []byte
	for _, index := range p {
		id = append(strconv.AppendInt(id, int64(index), 10), ' ')
	}
	return string(id)
}

func streamOf(name string) (key uint64) {
	for _, letter := range name {
		key = rng.Mix(key + uint64(letter))
	}
	return key
}
