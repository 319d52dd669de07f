package simplex

import (
	"context"
	"math"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func meter(units int64) *work.Meter { return work.NewMeter(context.Background(), units) }

// randomRow returns a row that holds when all variables but the first are 1.
func randomRow(r *rng.Source, n, terms int) inequality.Row {
	var row inequality.Row
	most := 0
	for v := range int32(n) {
		if r.IntN(n) < terms {
			coef := 1 + r.IntN(3)
			row.Terms = append(row.Terms, inequality.Term{Var: v, Coef: int32(coef)})
			if v > 0 {
				most += coef
			}
		}
	}
	row.Need = int32(r.IntN(2*most/3 + 1))
	return row
}

// randomCosts returns n costs of 1, or of 0 to 15.
func randomCosts(r *rng.Source, n int) []int64 {
	costs, equal := make([]int64, n), r.IntN(2) == 0
	for v := range costs {
		costs[v] = inequality.Unit
		if !equal {
			costs[v] *= int64(r.IntN(16))
		}
	}
	return costs
}

// checkOptimal solves p. A feasible point that meets the certificate proves both optimal.
func checkOptimal(t *testing.T, p *LP) {
	t.Helper()
	var c inequality.Dual
	p.Solve(math.Inf(1), meter(work.Unlimited))
	p.Certify(&c)
	sum := 0.0
	for v, x := range p.X() {
		sum += x * float64(p.costs[v]) / inequality.Unit
		if x < float64(p.vars[v].lower)-1e-5 || x > float64(p.vars[v].upper)+1e-5 {
			t.Fatalf("x[%d] = %v is out of bounds", v, x)
		}
	}
	for _, row := range p.rows {
		if surplus := row.Surplus(p.X()); surplus < -1e-5 {
			t.Fatalf("%v has surplus %v", row, surplus)
		}
	}
	if bound := float64(c.Bound) / inequality.Unit; math.Abs(sum-bound) > 5e-3+2e-5*sum {
		t.Fatalf("sum %v, bound %v", sum, bound)
	}
}

func TestSolveClosesTheDualityGap(t *testing.T) {
	r := rng.New(1)
	p, spare := new(LP), new(LP)
	for range 100 {
		n := 2 + r.IntN(80)
		p.Reset(randomCosts(&r, n))
		for round := range 10 {
			for range n / 2 {
				p.Add(randomRow(&r, n, 2+r.IntN(8)))
			}
			if round == 3 {
				p.Fix(0, 0)
			} else if round > 3 {
				p.Fix(int32(1+r.IntN(n-1)), 1)
			}
			checkOptimal(t, p)
			p.Prune(1)
			spare.CopyFrom(p, r.IntN(2) == 0)
			p, spare = spare, p
		}
	}
}

func TestCertificateHoldsWhateverThePrices(t *testing.T) {
	const n = 8
	r := rng.New(2)
	var p LP
	var c inequality.Dual
	for range 300 {
		p.Reset(randomCosts(&r, n))
		for range 10 {
			p.Add(randomRow(&r, n, 4))
		}
		p.Solve(math.Inf(1), meter(int64(r.IntN(400))))
		for i := range p.price {
			p.price[i] *= []float64{1, 1, 1, 1, 1.01, -1, 1e300, math.NaN()}[r.IntN(8)]
		}
		p.Certify(&c)
		for point := range uint(1 << n) {
			x, bound, cost, feasible := make([]float64, n), c.Bound, int64(0), true
			for v, reduced := range c.Reduced {
				x[v] = float64(point >> v & 1)
				if x[v] == 1 {
					cost += p.costs[v]
					bound += max(reduced, 0)
				} else {
					bound += max(-reduced, 0)
				}
			}
			for _, row := range p.rows {
				feasible = feasible && row.Surplus(x) >= 0
			}
			if feasible && bound > cost {
				t.Fatalf("%v is feasible but bounded by %v", x, float64(bound)/inequality.Unit)
			}
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	const n = 200
	r := rng.New(3)
	rows := make([]inequality.Row, 3*n)
	for i := range rows {
		rows[i] = randomRow(&r, n, 6)
	}
	var p LP
	for b.Loop() {
		p.Reset(randomCosts(&r, n))
		for _, row := range rows {
			p.Add(row)
		}
		p.Solve(math.Inf(1), meter(work.Unlimited))
	}
}
