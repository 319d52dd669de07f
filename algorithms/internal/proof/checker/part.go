package checker

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

const (
	hubFaces  = 64
	shortFace = 4  // vertices, at most
	anywhere  = -1 // the source of the one entry of a hub, or of a vertex on no face
)

// A part is a linear program on some vertices of the minor, with a price on each row.
type part struct {
	*minor
	unit  int64
	grain graph.Cost

	vertices  []vertex
	drawn     [][4]int32 // the ends and the sides of each edge
	members   [][]int32  // the vertices of each face; nil until the first row
	variables []variable
	parents   map[[2]int32]int32 // the variable of a vertex and its parent
	rows      []row
	terms     int64
	total     int64 // the rows' needs times their prices

	touched []int32 // the variables of the row being derived
}

type vertex struct {
	id      int32   // in the minor
	faces   []int32 // ascending
	sources []int32 // of its entries: an index into vertices, anywhere, or -2 - face
	first   int32   // the variable of its first entry
	mark    int     // the last row that named it, from 1
}

type variable struct {
	vertex  int32
	isEntry bool
	charge  int64 // the rows' prices times its coefficients
	coef    int64 // in the row being derived
}

type term struct{ variable, coef int32 }

type row struct {
	terms []term
	need  int64
}

// resolve returns the indices in the part of the vertices that a step names.
func (p *part) resolve(numbers []int64) ([]int32, error) {
	indices := make([]int32, len(numbers))
	for i, number := range numbers {
		v, fresh, err := p.claim(number)
		if err != nil {
			return nil, err
		}
		if fresh {
			p.local[v], p.vertices = int32(len(p.vertices)), append(p.vertices, vertex{id: v})
		}
		indices[i] = p.local[v]
	}
	return indices, nil
}

func (p *part) between(u, v int32) int { return p.edges(p.vertices[u].id, p.vertices[v].id) }

func (p *part) name(v int32) int32 { return p.vertices[v].id + 1 }

func (p *part) addEdge(args []int64) error {
	ends, err := p.resolve(args[:2])
	switch {
	case err != nil:
		return err
	case p.members != nil:
		return errors.New("edges come before the rows of their part")
	case len(p.drawn) == p.g.NumEdges():
		return errors.New("the part lists more edges than the graph has")
	case args[2] == args[3]:
		return errors.New("its two faces are the same")
	case p.between(ends[0], ends[1]) == 0:
		return fmt.Errorf("no edge joins %d and %d", args[0], args[1])
	}
	p.drawn = append(p.drawn, [4]int32{min(ends[0], ends[1]), max(ends[0], ends[1]), int32(args[2]), int32(args[3])})
	return nil
}

// closeMap checks that the edges form faces, and lists the vertices of each.
func (p *part) closeMap() error {
	p.members, p.parents = make([][]int32, len(p.drawn)+1), map[[2]int32]int32{}
	linked, listed := newSets(len(p.members)), map[[2]int32]int{}
	for _, e := range p.drawn {
		ends := [2]int32(e[:2])
		listed[ends]++
		if listed[ends] > p.between(e[0], e[1]) {
			return fmt.Errorf("the edge %d %d is listed too often", p.name(e[0]), p.name(e[1]))
		}
		if face := max(e[2], e[3]); int(face) >= len(p.members) {
			return fmt.Errorf("face %d exceeds the number of edges", face)
		}
		linked.union(e[2], e[3])
		for _, v := range ends {
			p.vertices[v].faces = append(p.vertices[v].faces, e[2], e[3])
		}
	}
	for v := range int32(len(p.vertices)) {
		faces := p.vertices[v].faces
		slices.Sort(faces)
		for i := 0; i < len(faces); i += 2 {
			if faces[i] != faces[i+1] {
				return fmt.Errorf("face %d has an odd number of edges at vertex %d", faces[i], p.name(v))
			}
			if linked.find(faces[i]) != linked.find(0) {
				return fmt.Errorf("face %d cannot be reached from face 0", faces[i])
			}
		}
		p.vertices[v].faces = slices.Compact(faces)
		for _, face := range p.vertices[v].faces {
			p.members[face] = append(p.members[face], v)
		}
	}
	return nil
}

// entries returns the sources of the entries of v and the variable of the first.
func (p *part) entries(v int32) (sources []int32, first int32) {
	at := &p.vertices[v]
	if at.sources != nil {
		return at.sources, at.first
	}
	if len(at.faces) == 0 || len(at.faces) > hubFaces {
		at.sources = []int32{anywhere}
	} else {
		for _, face := range at.faces {
			if face == 0 || len(p.members[face]) > shortFace {
				at.sources = append(at.sources, -2-face)
				continue
			}
			for _, u := range p.members[face] {
				if u != v && p.weight[p.vertices[u].id] != graph.Undeletable && !slices.Contains(at.sources, u) {
					at.sources = append(at.sources, u)
				}
			}
		}
	}
	at.first = int32(len(p.variables))
	for range at.sources {
		p.variables = append(p.variables, variable{vertex: v, isEntry: true})
	}
	return at.sources, at.first
}

// add raises a coefficient of the row being derived.
func (p *part) add(variable int32, coef int64) {
	if p.variables[variable].coef == 0 {
		p.touched = append(p.touched, variable)
	}
	p.variables[variable].coef += coef
}

// addDeleted adds x(v), which is the sum of the entries of v.
func (p *part) addDeleted(v int32) {
	sources, first := p.entries(v)
	for i := range sources {
		p.add(first+int32(i), 1)
	}
}

// addRow derives the row of a step and charges its price.
func (p *part) addRow(s step) error {
	if p.members == nil {
		if err := p.closeMap(); err != nil {
			return fmt.Errorf("the edges before it: %w", err)
		}
	}
	if len(s.lists[0]) < 2 || len(s.lists) > 1 && s.word != "density" && s.word != "entry" {
		return errors.New("it takes a price, and then the arguments of its rule")
	}
	price := s.lists[0][0]
	s.lists[0] = s.lists[0][1:]
	need, err := rules[s.word](p, s.lists)
	if err != nil {
		return err
	}
	p.terms += int64(len(p.touched) + termsPerRow)
	switch most := min(partTerms+partTermsPerEdge*int64(p.g.NumEdges()), mostTerms); {
	case need < 1 || need > math.MaxInt32:
		return fmt.Errorf("its need of %d is not positive, or not below 2^31", need)
	case p.terms > most:
		return fmt.Errorf("the part has more than %d terms, which is the limit for this graph", most)
	case p.total+price*need > 1<<61: // no coefficient exceeds the need, so no charge exceeds the total
		return errors.New("the part's prices times needs sum to more than 2^61")
	}
	p.total += price * need
	derived := row{make([]term, len(p.touched)), need}
	for i, index := range p.touched {
		v := &p.variables[index]
		derived.terms[i], v.coef = term{index, int32(min(v.coef, need))}, 0
		v.charge += price * int64(derived.terms[i].coef)
	}
	p.rows, p.touched = append(p.rows, derived), p.touched[:0]
	return nil
}

// reducedCost returns a variable's cost less its charge, or 0 if that is more.
func (p *part) reducedCost(v variable) int64 {
	if !v.isEntry {
		return -v.charge
	}
	weight := p.weight[p.vertices[v.vertex].id]
	grains := int64(weight / p.grain)
	if weight == graph.Undeletable || grains > v.charge/p.unit {
		return 0
	}
	return grains*p.unit - v.charge
}

// bound returns what the prices prove. At most one variable of a vertex is 1, so
// the total falls by at most the lowest reduced cost of each.
func (p *part) bound() graph.Cost {
	lowest, total := make([]int64, len(p.vertices)), p.total
	for _, v := range p.variables {
		lowest[v.vertex] = min(lowest[v.vertex], p.reducedCost(v))
	}
	for _, reduced := range lowest {
		total = max(total+reduced, 0)
	}
	grains := graph.Cost((total + p.unit - 1) / p.unit)
	return min(grains, graph.Undeletable/p.grain) * p.grain
}
