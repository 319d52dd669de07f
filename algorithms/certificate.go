package algorithms

import (
	"io"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
)

// CheckCertificate returns the lower bound on every feedback vertex set of g that
// a certificate proves. Its error names the line and the step that fails.
// On a weighted graph the bound is on the cost, and counts as a graph.Cost does.
// docs/certificates.md defines the format, in which vertex v is written v+1.
func CheckCertificate(g *graph.Graph, r io.Reader) (bound int, err error) {
	cost, err := checker.Check(g, r)
	return int(cost), err
}
