// Package inequality defines the rows of the linear programs that bound a
// feedback vertex set: what a row says, why it holds, and what prices on rows
// prove. docs/certificates.md gives the argument behind each rule.
package inequality

// A Term is a variable with its coefficient.
type Term struct{ Var, Coef int32 }

// A Row says that its terms, ascending by variable, sum to at least Need.
// It must not change once it is in a program.
type Row struct {
	Terms      []Term
	Need       int32
	Derivation *Derivation // nil unless a certificate may need it
}

// Surplus returns by how much x exceeds the row's need.
func (r *Row) Surplus(x []float64) float64 {
	sum := -float64(r.Need)
	for _, t := range r.Terms {
		sum += float64(float64(t.Coef) * x[t.Var])
	}
	return sum
}

// A Rule is a kind of argument for a row.
type Rule uint8

// The rules, with what a Derivation holds for each.
const (
	Cycle    Rule = iota // Sets[0] is a cycle, in order
	Clique               // Sets[0] is a clique; its first Number members have parallel edges to all others
	Density              // Sets are cliques that share only parallel edges
	Subtree              // Sets[0] is a clique, whose kept members are joined by parent edges
	Entry                // Sets[0] holds faces, and any Sets[1] further vertices
	Rounding             // the sum of From, rounded with the divisor Number
)

// A Derivation is the step of a certificate that gives a row.
type Derivation struct {
	Rule   Rule
	Number int32
	Sets   [][]int32
	From   []*Derivation
}

// Rounded maps a coefficient, or the need itself, to that of the row's
// mixed-integer rounding by divisor, scaled to integers. It is valid for rows
// without negative coefficients, and first caps the coefficient at the need.
func Rounded(coef, need, divisor int32) int32 {
	coef = min(coef, need)
	rest := (need-1)%divisor + 1
	return coef/divisor*rest + min(coef%divisor, rest)
}
