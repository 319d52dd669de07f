package simplex

import "github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"

// These limits keep the sums of a dual below 2⁶².
const (
	MaxVariables = 1 << 13
	maxMass      = 1 << 20 // of a row: the sum of the sizes of its numbers
)

// Certify sums the current prices into d. Its bound rises by Reduced[v], if
// positive, when the unfixed variable v is 1; and by -Reduced[v], if that is
// positive, when v is 0.
func (p *LP) Certify(d *inequality.Dual) {
	d.Bound, d.Reduced = 0, append(d.Reduced[:0], p.costs...)
	for place, i := range p.tight {
		if p.price[place] > 0 {
			d.Add(&p.rows[i].Row, inequality.Price(p.price[place]))
			p.step.flops += 8 + 2*len(p.rows[i].Terms)
		}
	}
	for i, v := range p.vars {
		d.Bound += min(d.Reduced[i]*int64(v.lower), d.Reduced[i]*int64(v.upper))
	}
}
