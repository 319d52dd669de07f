package inequality

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
)

// A Priced is a row's derivation with its price, as a certificate stores it.
type Priced struct {
	Derivation *Derivation
	Price      int64
}

// A Proof is a lower bound with what a certificate needs to state it. The zero
// value proves 0.
type Proof struct {
	Bound graph.Cost
	Scale Scale
	Map   surface.Map
	Rows  []Priced // each after those that it derives from; empty unless a certificate is wanted
}
