package checker

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// rules lists the steps that derive a row. Each checks its premises, adds the
// row's coefficients and returns its need.
var rules = map[string]func(p *part, lists [][]int64) (need int64, err error){
	"clique": (*part).clique, "density": (*part).density, "subtree": (*part).subtree, "entry": (*part).entry, "round": (*part).round,
}

// mark notes that the current row names v, and reports whether it did before.
func (p *part) mark(v int32) (before bool) {
	before, p.vertices[v].mark = p.marked(v), len(p.rows)+1
	return before
}

func (p *part) marked(v int32) bool { return p.vertices[v].mark == len(p.rows)+1 }

// resolveClique resolves at least two vertices that are joined in pairs, the
// first few by parallel edges. No edge joins a vertex to itself, so they differ.
func (p *part) resolveClique(numbers []int64, doubled int) ([]int32, error) {
	set, err := p.resolve(numbers)
	if err == nil && len(set) < max(2, doubled) {
		err = errors.New("a clique has too few vertices")
	}
	for i, v := range set {
		for j, u := range set[:i] {
			if edges := p.between(u, v); edges == 0 || edges == 1 && j < doubled {
				return nil, fmt.Errorf("too few edges join %d and %d", numbers[j], numbers[i])
			}
		}
	}
	return set, err
}

func (p *part) clique(lists [][]int64) (int64, error) {
	doubled := int(lists[0][0])
	clique, err := p.resolveClique(lists[0][1:], doubled)
	for i, v := range clique {
		if p.addDeleted(v); i < doubled {
			p.addDeleted(v)
		}
	}
	return int64(len(clique) + doubled - 2), err
}

func (p *part) density(lists [][]int64) (int64, error) {
	need, used := int64(1), map[[2]int32]bool{}
	for _, numbers := range lists {
		clique, err := p.resolveClique(numbers, 0)
		if err != nil {
			return 0, err
		}
		need--
		for i, v := range clique {
			if p.mark(v) {
				p.addDeleted(v)
				need++
			}
			for _, u := range clique[:i] {
				pair := [2]int32{min(u, v), max(u, v)}
				if used[pair] && p.between(u, v) == 1 {
					return 0, fmt.Errorf("two cliques share the edge %d %d", p.name(u), p.name(v))
				}
				used[pair] = true
			}
		}
	}
	return need, nil
}

func (p *part) subtree(lists [][]int64) (int64, error) {
	clique, err := p.resolveClique(lists[0], 0)
	for _, v := range clique {
		p.addDeleted(v)
		for _, u := range clique {
			if pair := [2]int32{v, u}; p.between(v, u) == 1 {
				if _, known := p.parents[pair]; !known {
					p.parents[pair], p.variables = int32(len(p.variables)), append(p.variables, variable{vertex: v})
				}
				p.add(p.parents[pair], 1)
			}
		}
	}
	return int64(len(clique) - 1), err
}

func (p *part) entry(lists [][]int64) (int64, error) {
	faces := lists[0]
	slices.Sort(faces)
	inside, err := p.resolve(slices.Concat(lists[1:]...))
	if err != nil {
		return 0, err
	}
	for _, face := range slices.Compact(slices.Clone(faces)) {
		if face == 0 || face >= int64(len(p.members)) || p.members[face] == nil {
			return 0, fmt.Errorf("face %d is the root, or has no edge", face)
		}
		inside = append(inside, p.members[face]...)
	}
	for _, v := range slices.DeleteFunc(inside, p.mark) {
		sources, first := p.entries(v)
		for i, source := range sources {
			_, listed := slices.BinarySearch(faces, int64(-2-source))
			if source >= 0 && !p.marked(source) || source < 0 && !listed {
				p.add(first+int32(i), 1)
			}
		}
	}
	return 1, nil
}

func (p *part) round(lists [][]int64) (int64, error) {
	divisor, need := lists[0][0], int64(0)
	for _, number := range lists[0][1:] {
		if number < 1 || number > int64(len(p.rows)) {
			return 0, fmt.Errorf("row %d is not an earlier one of this part", number)
		}
		need += p.rows[number-1].need
		for _, t := range p.rows[number-1].terms {
			p.add(t.variable, int64(t.coef))
		}
	}
	if divisor == 0 || need == 0 || need > math.MaxInt32 {
		return 0, errors.New("it needs a positive divisor, and rows whose needs sum to less than 2^31")
	}
	rest := (need-1)%divisor + 1
	rounded := func(a int64) int64 { return a/divisor*rest + min(a%divisor, rest) }
	for _, index := range p.touched {
		p.variables[index].coef = rounded(min(p.variables[index].coef, need))
	}
	return rounded(need), nil
}
