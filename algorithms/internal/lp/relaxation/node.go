package relaxation

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// Infeasible is the bound, or the penalty, of what no solution does.
const Infeasible = math.MaxInt64 / 4

// A Node is the program of the solutions that agree with some decisions, with the
// point and the prices that it has reached.
type Node struct {
	variables []variable
	rows      inequality.Rows
	duals     []dual
	permanent int32
	forbidden []bool // by variable
	deleted   []bool // by vertex
}

// Bytes returns the memory of a node.
func (n *Node) Bytes() int {
	return 17*len(n.variables) + 20*len(n.duals) + 4*len(n.rows.Items) + len(n.deleted)
}

// Branchable reports whether r has had a round and is not finished.
func (r *Relaxation) Branchable() bool { return r.round > 0 }

// Root returns the node without decisions, at the point that r has reached. The
// undeletable vertices are kept in it.
func (r *Relaxation) Root() *Node {
	p := &r.program
	n := &Node{p.variables, p.rows, p.duals, p.permanent, make([]bool, len(p.variables)), make([]bool, r.g.NumVertices())}
	for v := range int32(r.g.NumVertices()) {
		n.forbidden[p.first[v]] = !r.g.Deletable(v) // its only entry
	}
	return n
}

// A Brancher works on the nodes below a relaxation's root, one at a time. Its
// bounds have no derivations. It belongs to one goroutine.
type Brancher struct {
	r         Relaxation
	forbidden []bool
	terms     []inequality.Term
	owner     []int32 // the vertex of each variable
	compact   program // of the variables that are in some row
	place     []int32 // of each such variable in compact
}

// NewBrancher returns a brancher that shares no scratch space with r.
func (r *Relaxation) NewBrancher() *Brancher {
	const effort = 2 // less lets the bound of a grid sag below that of the root
	b := &Brancher{r: Relaxation{
		g: r.g, settings: r.settings, scale: r.scale, net: r.net, parents: r.parents, undrawn: slices.Clone(r.undrawn),
		mostBytes: r.mostBytes, round: hastyRounds, effort: effort,
	}}
	b.r.settings.Certify = false
	first := r.program.first
	b.r.program.first, b.r.program.weighted = first, r.program.weighted
	for v := range int32(r.g.NumVertices()) {
		b.owner = append(b.owner, slices.Repeat([]int32{v}, int(first[v+1]-first[v]))...)
	}
	return b
}

// Load starts from a copy of a node.
func (b *Brancher) Load(n *Node) {
	p := &b.r.program
	p.variables, p.duals, p.permanent = slices.Clone(n.variables), slices.Clone(n.duals), n.permanent
	p.rows = inequality.Rows{Needs: slices.Clone(n.rows.Needs)}
	p.rows.Start, p.rows.Items = slices.Clone(n.rows.Start), slices.Clone(n.rows.Items)
	b.forbidden, p.deleted = slices.Clone(n.forbidden), slices.Clone(n.deleted)
}

// Save returns the current node. Load must come before any other use of b.
func (b *Brancher) Save() *Node {
	p := &b.r.program
	return &Node{p.variables, p.rows, p.duals, p.permanent, b.forbidden, p.deleted}
}

func (b *Brancher) forbid(j int32) {
	b.forbidden[j], b.r.program.variables[j] = true, variable{cost: 1}
}

// Keep decides that v stays in the forest.
func (b *Brancher) Keep(v int32) {
	for j, end := b.r.net.Entries(v); j < end; j++ {
		b.forbid(j)
	}
	for _, u := range b.r.g.Neighbors(v) {
		if j, ok := b.r.net.Entry(u, v); ok {
			b.forbid(j)
		}
	}
}

// Delete decides that v is in the solution. Its entries then cost minus its weight, which makes
// them sum to 1, and the bound makes up for it.
func (b *Brancher) Delete(v int32) {
	p := &b.r.program
	p.deleted[v] = true
	first, end := b.r.net.Entries(v)
	for j := first; j < p.first[v+1]; j++ {
		if j >= end {
			b.forbid(j)
		} else if !b.forbidden[j] {
			p.variables[j].cost = -b.r.scale.Cost(b.r.g.Weight(v))
		}
	}
	if !b.r.parents {
		return
	}
	for _, u := range b.r.g.Neighbors(v) {
		if j, single := b.r.parent(u, v); single {
			b.forbid(j)
		}
	}
}

// simplified returns a row without the forbidden variables and without what the
// deleted vertices are sure to give it. It reuses the row's storage.
func (b *Brancher) simplified(row []int32, need int32) ([]int32, int32) {
	p := &b.r.program
	if !slices.ContainsFunc(row, func(j int32) bool { return b.forbidden[j] || p.variables[j].cost < 0 }) {
		return row, need
	}
	b.terms = b.terms[:0]
	for rest := row; len(rest) > 0; {
		v, first, least := b.owner[rest[0]], len(b.terms), int32(math.MaxInt32)
		for len(rest) > 0 && b.owner[rest[0]] == v {
			t := inequality.Term{Var: rest[0]}
			for ; len(rest) > 0 && rest[0] == t.Var; rest = rest[1:] {
				t.Coef++
			}
			if !b.forbidden[t.Var] {
				b.terms, least = append(b.terms, t), min(least, t.Coef)
			}
		}
		if own := b.terms[first:]; p.deleted[v] && len(own) > 0 && len(own) == b.allowed(v) {
			for i := range own {
				own[i].Coef -= least
			}
			need -= least
		}
	}
	row = row[:0]
	for _, t := range b.terms {
		for range min(t.Coef, need) {
			row = append(row, t.Var)
		}
	}
	return row, need
}

// allowed counts the entries of v that are not forbidden.
func (b *Brancher) allowed(v int32) (count int) {
	for j, end := b.r.net.Entries(v); j < end; j++ {
		if !b.forbidden[j] {
			count++
		}
	}
	return count
}

// simplify applies the decisions to the rows, and reports whether each can still be met.
func (b *Brancher) simplify() bool {
	p, feasible := &b.r.program, true
	p.rewrite(func(i int32, row []int32) ([]int32, int32) {
		row, need := b.simplified(row, p.rows.Needs[i])
		feasible = feasible && (need <= 0 || len(row) > 0)
		return row, need
	})
	return feasible
}

// Separate adds rows that the current point violates.
func (b *Brancher) Separate(m *work.Meter) { b.r.separate(m) }

// Improve makes gradient steps, and returns a bound in the ticks of the relaxation's Scale.
func (b *Brancher) Improve(steps int, m *work.Meter) int64 {
	r, p := &b.r, &b.r.program
	constant := int64(0)
	for v, deleted := range p.deleted {
		if deleted {
			constant += 2 * r.scale.Ticks(r.g.Weight(int32(v)))
			if b.allowed(int32(v)) == 0 {
				return Infeasible
			}
		}
	}
	if !b.simplify() {
		return Infeasible
	}
	b.stepUsed(steps, m)
	r.prices = p.settle(&r.dual, r.prices)
	m.Spend(3 * p.size())
	return r.dual.Bound + constant
}

// stepUsed makes gradient steps on a copy of the program without the variables that
// are in no row, which are soon the greater part.
func (b *Brancher) stepUsed(steps int, m *work.Meter) {
	const unused = -1
	p, c := &b.r.program, &b.compact
	b.place = scratch.Filled(b.place, len(p.variables), unused)
	for _, j := range p.rows.Items {
		b.place[j] = 0
	}
	c.first, c.variables = append(c.first[:0], 0), c.variables[:0]
	for v := range int32(len(p.deleted)) {
		before := len(c.variables)
		for j := p.first[v]; j < p.first[v+1]; j++ {
			if b.place[j] != unused {
				b.place[j], c.variables = int32(len(c.variables)), append(c.variables, p.variables[j])
			}
			p.variables[j].x, p.variables[j].mean = 0, 0
		}
		if len(c.variables) > before {
			c.first = append(c.first, int32(len(c.variables)))
		} else if p.deleted[v] {
			b.spread(v)
		}
	}
	c.rows.Items = scratch.Resized(c.rows.Items, len(p.rows.Items))
	for k, j := range p.rows.Items {
		c.rows.Items[k] = b.place[j]
	}
	c.rows.Start, c.rows.Needs, c.duals, c.weighted = p.rows.Start, p.rows.Needs, p.duals, p.weighted
	c.compile()
	for k := range c.variables {
		c.x[k] = int32(c.variables[k].x * one)
	}
	for steps > 0 && c.step(m) {
		steps--
	}
	for j, k := range b.place {
		if k != unused {
			p.variables[j] = c.variables[k]
		}
	}
}

// spread deletes v in equal parts by all the entries that it is allowed.
func (b *Brancher) spread(v int32) {
	share := 1 / float32(b.allowed(v))
	for j, end := b.r.net.Entries(v); j < end; j++ {
		if !b.forbidden[j] {
			entry := &b.r.program.variables[j]
			entry.x, entry.mean = share, share
		}
	}
}

// Deleted returns how much of v the current point deletes.
func (b *Brancher) Deleted(v int32) (sum float32) {
	for j, end := b.r.net.Entries(v); j < end; j++ {
		sum += b.r.program.variables[j].mean
	}
	return sum
}

// Tighten forbids the variables of v that would raise the last bound of Improve by
// more than slack, and reports whether v may still be kept, and deleted.
func (b *Brancher) Tighten(v int32, slack int64) (keepable, deletable bool) {
	p := &b.r.program
	first, end := b.r.net.Entries(v)
	reduced := b.r.dual.Reduced[first:p.first[v+1]]
	// The reduced cost of having no variable set is that which settle added to all.
	least := min(slices.Min(reduced), p.excess[v])
	keepable = !p.deleted[v] && p.excess[v]-least <= slack
	for i, cost := range reduced {
		switch j := first + int32(i); {
		case b.forbidden[j]:
		case cost-least > slack:
			b.forbid(j)
		case j < end:
			deletable = true
		default:
			keepable = true
		}
	}
	return keepable, deletable
}
