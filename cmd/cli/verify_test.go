package cli

import (
	"testing"

	"github.com/fvsbench/fvsbench/datasets"
)

// No certificate that passes a sound checker can do this, so it is the last line of defence.
func TestCertifiedBoundAboveTheSolutionFails(t *testing.T) {
	data, err := datasets.Load(t.Context(), datasets.Source{Builtin: "grid:rows=2,cols=2"}, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	v := newVerdict(data.Graph, []int32{0})
	if v.certify(1) != nil || v.certify(2) == nil {
		t.Error("a solution of size 1 must allow the bound 1, and refute 2")
	}
}
