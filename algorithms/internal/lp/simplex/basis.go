package simplex

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// negligible is the size below which a computed entry counts as zero.
const negligible = 1e-10

// A quantity is a variable, or the surplus of a row.
type quantity struct {
	index int32
	isRow bool
}

// A step is the scratch space of one pivot, in which a quantity leaves the
// basis for its bound and another enters.
type step struct {
	byRow   []entry   // change of the leaving quantity per unit surplus of a tight row
	byVar   []float64 // and per unit of a variable that is not basic
	move    []float64 // change of each variable per unit of the entering quantity
	overlap []float64 // scalar product of byRow with each basic variable's own
	dense   []float64
	sparse  []entry
	choices []choice
	flops   int // not yet charged to the meter
}

// charge spends the arithmetic done so far and reports whether work may go on.
func (p *LP) charge(m *work.Meter) bool {
	const flopsPerUnit = 10
	units := p.step.flops/flopsPerUnit + 1
	p.step.flops = 0
	return m.Spend(int64(units))
}

// expressByRows fills step.byRow for a basic quantity, and returns the
// quantity's steepest-edge weight.
func (p *LP) expressByRows(q quantity) (weight float64) {
	s := &p.step
	var dense []float64
	if q.isRow {
		s.dense = scratch.Zeroed(s.dense, len(p.tight))
		dense, weight = s.dense, 1
		for _, t := range p.rows[q.index].Terms {
			if place := p.vars[t.Var].place; place != none {
				coef := float64(t.Coef)
				for i, cell := range p.inverse.row(int(place)) {
					dense[i] += float64(coef * cell)
				}
				s.flops += len(dense)
			}
		}
	} else {
		dense = p.inverse.row(int(p.vars[q.index].place))
	}
	s.byRow = s.byRow[:0]
	for i, value := range dense {
		if math.Abs(value) > negligible {
			s.byRow = append(s.byRow, entry{i, value})
			weight += float64(value * value)
		}
	}
	s.flops += 3 * len(dense)
	return weight
}

// expressByVars fills step.byVar from step.byRow.
func (p *LP) expressByVars(q quantity) {
	s := &p.step
	s.byVar = scratch.Zeroed(s.byVar, len(p.vars))
	if q.isRow {
		for _, t := range p.rows[q.index].Terms {
			s.byVar[t.Var] = float64(t.Coef)
		}
	}
	for _, e := range s.byRow {
		terms := p.rows[p.tight[e.at]].Terms
		for _, t := range terms {
			s.byVar[t.Var] -= float64(e.value * float64(t.Coef))
		}
		s.flops += 8 + 2*len(terms)
	}
}

// direction fills step.move for an entering quantity.
func (p *LP) direction(q quantity) {
	s := &p.step
	s.move, s.sparse = scratch.Zeroed(s.move, len(p.vars)), s.sparse[:0]
	if q.isRow {
		s.sparse = append(s.sparse, entry{int(p.rows[q.index].place), 1})
	} else {
		s.move[q.index] = 1
		for place, row := range p.tight {
			if coef := p.rows[row].coef(q.index); coef != 0 {
				s.sparse = append(s.sparse, entry{place, -float64(coef)})
			}
		}
		s.flops += 16 * len(p.tight)
	}
	for place, v := range p.basic {
		if move := dot(p.inverse.row(place), s.sparse); math.Abs(move) > negligible {
			s.move[v] = move
		}
	}
	s.flops += len(p.basic) * (4 + 2*len(s.sparse))
}

// exchange updates the basis and its inverse, and fills step.overlap for the
// variables that move. pivot is the change of leaving per unit of entering.
func (p *LP) exchange(leaving, entering quantity, pivot float64) {
	s := &p.step
	if !entering.isRow {
		p.vars[entering.index].place = int32(len(p.basic))
		p.basic = append(p.basic, entering.index)
		p.inverse.addRow()
	}
	if leaving.isRow {
		s.byRow = append(s.byRow, entry{len(p.tight), -1})
		p.rows[leaving.index].place = int32(len(p.tight))
		p.tight, p.price = append(p.tight, leaving.index), append(p.price, 0)
		p.inverse.addCol()
	}
	s.overlap = scratch.Zeroed(s.overlap, len(p.vars))
	for place, v := range p.basic {
		if s.move[v] != 0 {
			s.overlap[v] = addScaled(p.inverse.row(place), -s.move[v]/pivot, s.byRow)
		} else {
			s.overlap[v] = dot(p.inverse.row(place), s.byRow)
		}
	}
	s.flops += len(p.basic) * (8 + len(s.byRow))
	if !leaving.isRow {
		place, last := p.vars[leaving.index].place, len(p.basic)-1
		p.inverse.dropRow(int(place))
		p.basic[place], p.vars[p.basic[last]].place = p.basic[last], place
		p.basic, p.vars[leaving.index].place = p.basic[:last], none
	}
	if entering.isRow {
		place, last := p.rows[entering.index].place, len(p.tight)-1
		p.inverse.dropCol(int(place))
		p.tight[place], p.price[place], p.rows[p.tight[last]].place = p.tight[last], p.price[last], place
		p.tight, p.price, p.rows[entering.index].place = p.tight[:last], p.price[:last], none
	}
	p.pivots++
}

// rebuild computes the inverse afresh, which sheds rounding errors. If the
// basis turns out singular or the meter runs out, it clears the basis.
func (p *LP) rebuild(m *work.Meter) {
	waiting, tight := slices.Clone(p.basic), slices.Clone(p.tight)
	// Short rows first keep the inverse sparse for longest.
	slices.SortStableFunc(tight, func(a, b int32) int { return len(p.rows[a].Terms) - len(p.rows[b].Terms) })
	price := make([]float64, len(p.rows))
	for place, row := range p.tight {
		price[row] = p.price[place]
	}
	for _, v := range waiting {
		p.vars[v].place = none
	}
	p.basic, p.tight, p.price = p.basic[:0], p.tight[:0], p.price[:0]
	p.inverse.rows, p.inverse.cols = 0, 0
	for _, row := range tight {
		leaving := quantity{row, true}
		p.expressByRows(leaving)
		p.expressByVars(leaving)
		best, pivot := 0, 0.0
		for i, v := range waiting {
			if math.Abs(p.step.byVar[v]) > math.Abs(pivot) {
				best, pivot = i, p.step.byVar[v]
			}
		}
		if math.Abs(pivot) < smallestPivot || !p.charge(m) {
			p.clearBasis()
			return
		}
		entering := quantity{waiting[best], false}
		waiting = slices.Delete(waiting, best, best+1)
		p.direction(entering)
		p.exchange(leaving, entering, pivot)
		p.price[len(p.price)-1] = price[row]
	}
	p.pivots, p.stale = 0, false
}

// refresh computes the basic variables and the surpluses from the bounds, and
// the weights of new rows.
func (p *LP) refresh(m *work.Meter) {
	s := &p.step
	s.sparse = s.sparse[:0]
	for place, row := range p.tight {
		if surplus := p.rows[row].Surplus(p.x); math.Abs(surplus) > negligible {
			s.sparse = append(s.sparse, entry{place, surplus})
		}
	}
	for place, v := range p.basic {
		p.x[v] -= dot(p.inverse.row(place), s.sparse)
	}
	s.flops += len(p.basic) * len(s.sparse)
	for i := range p.rows {
		row := &p.rows[i]
		row.surplus = row.Surplus(p.x)
		s.flops += 8 + 3*len(row.Terms)
		if row.weight == 0 && p.charge(m) {
			row.weight = p.expressByRows(quantity{int32(i), true})
		}
	}
}
