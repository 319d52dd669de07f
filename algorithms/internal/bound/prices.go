package bound

import (
	"math/bits"
	"runtime"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

const (
	stepsPerRound = 45        // at the least care
	firstRounding = 2         // the round from which cuts are worth seeking
	patience      = 10        // rounds without progress before the prices count as converged
	hugeGraph     = 2_000_000 // edges
	topRank       = 6         // one face in 2^topRank is among the first to be examined
)

// FacePrices bounds the feedback vertex sets of a planar multigraph from below,
// by prices on the constraints of a linear relaxation over its faces. It works
// in rounds: gradient steps, a certificate in integers, and a search for
// violated constraints to add. It belongs to one goroutine.
type FacePrices struct {
	lp        *relaxation
	certifier *certifier
	sets      *setFinder
	roundings *roundingFinder

	round int
	steps int   // taken in this round
	rank  int   // of the faces being examined; -1 during the steps
	face  int32 // the next to examine

	best     []int64 // by component, in multiples of 1/unit
	bound    int
	target   int
	progress int64 // the sum of best when it last rose noticeably
	stalled  int   // rounds since then
	care     int   // grows with the longest stall, and makes rounds more thorough
}

// NewFacePrices returns prices of zero for g, or false if g is not planar.
func NewFacePrices(g *graph.Graph) (*FacePrices, bool) {
	in, ok := newIncidence(g)
	if !ok {
		return nil, false
	}
	if g.NumEdges() > hugeGraph {
		runtime.GC() // lets the program reuse the embedding's memory
	}
	lp := newRelaxation(in)
	return &FacePrices{
		lp: lp, certifier: newCertifier(lp), sets: newSetFinder(lp), roundings: newRoundingFinder(lp),
		rank: -1, best: make([]int64, len(in.components)),
		target: len(in.faceSize) - len(in.components), // the cycle rank
	}, true
}

// StopAt tells p the size of a known solution, which no bound can pass.
func (p *FacePrices) StopAt(size int) { p.target = min(p.target, size) }

// Converged reports whether more work is unlikely to raise the bound.
func (p *FacePrices) Converged() bool { return p.bound >= p.target || p.stalled >= patience }

// Improve works until m runs out or p has converged, and returns the best
// bound so far. A later call goes on from there. The bound depends only on the
// work done in all, and first rises after about 100 units for each edge.
func (p *FacePrices) Improve(m *work.Meter) int {
	for !p.Converged() && m.Spend(0) {
		switch {
		case p.rank >= 0:
			p.findConstraints(m)
		case p.steps < stepsPerRound*(1+p.care):
			p.lp.step()
			p.steps++
			m.Spend(p.lp.size() / 3)
		default:
			p.certify()
			p.lp.dropIdle()
			p.sets.reset(p.care)
			p.roundings.reset()
			p.round, p.steps, p.rank = p.round+1, 0, topRank
			m.Spend(4 * p.lp.size())
		}
	}
	return p.bound
}

// findConstraints examines every face, unless m runs out first. Random ranks
// make the order random at large and sequential in memory within a rank.
func (p *FacePrices) findConstraints(m *work.Meter) {
	for ; p.rank >= 0; p.rank, p.face = p.rank-1, 0 {
		for int(p.face) < len(p.lp.isRoot) && !p.lp.full() {
			face := p.face
			p.face++
			random := rng.Mix(uint64(p.round)<<32 | uint64(face))
			if p.sets.isSource[face] || bits.TrailingZeros64(random) < p.rank {
				continue
			}
			spent := p.sets.examine(face)
			if p.round >= firstRounding && random>>63 == 0 { // a cut has several faces, so half as seeds will do
				spent += p.roundings.examine(face)
			}
			if !m.Spend(int64(spent)) {
				return
			}
		}
	}
	p.lp.chooseSteps()
}

// certify updates the bound, which rounds up in each component, and the
// measures of progress.
func (p *FacePrices) certify() {
	total := int64(0)
	p.bound = 0
	for c, bound := range p.certifier.bounds() {
		p.best[c] = max(p.best[c], bound)
		total += p.best[c]
		p.bound += int((p.best[c] + unit - 1) / unit)
	}
	p.stalled++
	if noticeable := unit/50 + total/30_000; total > p.progress+noticeable {
		p.progress, p.stalled = total, 0
	}
	p.care = max(p.care, p.stalled/2)
}
