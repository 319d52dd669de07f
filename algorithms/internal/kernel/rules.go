package kernel

import "slices"

// A Rule is one reduction. Its number is that of Bonamy and Kowalik.
type Rule struct {
	Name, Summary string
	traits        trait

	// apply looks for the rule's gadget at a site of these kinds, applies the rule
	// once and reports whether it did. It relies on rules 1-5 being exhausted. It
	// is nil for a rule that another function applies, as named in the table.
	sites siteKind
	apply func(*Reducer, *site) bool
}

type trait uint8

const (
	inPaper     trait = 1 << iota // the paper's algorithms use it
	weighted                      // it is safe under weights
	certifiable                   // it only deletes, contracts and takes loops, which a certificate can state
	quick                         // on road networks it costs less time than it saves dynamic programming
	basic       = inPaper | weighted | certifiable | quick
)

// rules lists the rules in the order they are tried. Rules 1 and 5 are not among
// them: the multigraph holds no loop and no triple edge.
var rules = [...]Rule{
	// reduceLowDegree applies these three.
	{Name: "rule2", Summary: "deletes a vertex of degree 1", traits: basic},
	{Name: "rule3", Summary: "replaces a vertex of degree 2 by an edge", traits: basic},
	{Name: "rule4", Summary: "takes the double neighbour of a vertex of degree 2 or 3", traits: basic},
	// removeBridges applies this one.
	{Name: "rule6-extended", Summary: "removes a single bridge beside a double edge", traits: quick},
	{"rule4-extended", "takes a double neighbour that can replace a vertex", weighted | quick, doubled, (*Reducer).takeDoubleNeighbor},
	// Before rule 6, as it is cheaper and fits more often.
	{"rule7", "contracts a vertex of degree 3 in two triangles", inPaper | quick, fewNeighbors, (*Reducer).contractDiamond},
	{"rule6", "replaces three bridges of two vertices by a double edge", inPaper | quick, fewNeighbors, (*Reducer).removeBridges},
	{"rule8", "contracts a triangle beside two bridges", inPaper, afterBridge, (*Reducer).contractTriangle},
	{"rule9", "shortens a path of three vertices between two others", inPaper, afterBridge, (*Reducer).foldPath},
	{"rule10", "takes the one vertex that breaks all cycles of a gadget of five", inPaper, afterBridge, (*Reducer).takeOverGadget},
	{"rule11", "takes one of two vertices beside a path of six", inPaper, inPath, (*Reducer).takeOverLongPath},
}

// Rules is a set of rules, with a bit for each row of the table.
type Rules uint16

// The rules that other functions than their own apply.
const (
	rule2 Rules = 1 << iota
	rule3
	rule4
	rule6Extended
)

// The sets of rules that the algorithms use.
var (
	All         = withTrait(0)
	Paper       = withTrait(inPaper)
	Certifiable = withTrait(certifiable)
	Quick       = withTrait(quick)

	basicRules, weightedRules = withTrait(basic), withTrait(weighted)
)

func withTrait(t trait) (set Rules) {
	for i, rule := range rules {
		if rule.traits&t == t {
			set |= 1 << i
		}
	}
	return set
}

// List returns all rules.
func List() []Rule { return slices.Clone(rules[:]) }

// Without returns the set less the named rules, and ignores other names. Rules that
// rely on one go with it: rule 4 with rule 2, and all later rules with any of 2-4.
func (set Rules) Without(names []string) Rules {
	for i, rule := range rules {
		if slices.Contains(names, rule.Name) {
			set &^= 1 << i
		}
	}
	if set&rule2 == 0 {
		set &^= rule4
	}
	if set&basicRules != basicRules {
		set &= basicRules
	}
	return set
}
