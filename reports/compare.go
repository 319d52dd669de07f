package reports

import (
	"cmp"
	"io"

	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/reports/internal/compare"
)

// CompareOptions configure Compare.
type CompareOptions struct {
	// Tolerance is the share by which time or memory may grow, however
	// significantly, without counting as worse. The command's default is 0.25.
	Tolerance float64
	All       bool // also print the settings that have not changed
}

// Compare pairs the runs of two results directories by graph, label, parameters
// and seed, and prints what has changed. It returns a sentence for each thing
// that has got worse by the rules of docs/compare.md. It is an error if no runs pair.
func Compare(before, after Input, terminal io.Writer, opts CompareOptions) (worse []string, err error) {
	c, err := compare.New(sealed.Open(before), sealed.Open(after), opts.Tolerance)
	return c.Worse(), cmp.Or(c.Print(terminal, opts.All), err)
}
