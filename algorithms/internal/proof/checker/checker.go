// Package checker checks certificates of lower bounds, as docs/certificates.md
// defines them. It is all that a reader has to trust: it counts in integers and
// shares no code with the solver.
package checker

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// The limits on a certificate grow with its graph, so that a small compressed file
// cannot take much memory.
const (
	lineBytes, lineBytesPerEdge = 1 << 20, 24 // the row of all edges fits
	partTerms, partTermsPerEdge = 1 << 24, 1 << 12
	mostTerms                   = 1 << 29 // in a part of any graph; 4 GiB
	termsPerRow                 = 8       // what a row counts as, beside its terms
)

// A step is a line: a word, then lists of numbers separated by "/".
type step struct {
	word  string
	lists [][]int64
}

type checker struct {
	minor
	version int64 // 0 before the first step
	part    *part // nil between parts
	bound   graph.Cost
	ended   bool
}

// Check returns the lower bound on the cost of the feedback vertex sets of g that a
// certificate proves, or an error that names the line and step that fails.
func Check(g *graph.Graph, certificate io.Reader) (graph.Cost, error) {
	c := checker{minor: newMinor(g)}
	lines := bufio.NewScanner(certificate)
	longest := min(lineBytes+lineBytesPerEdge*int64(g.NumEdges()), math.MaxInt32)
	lines.Buffer(nil, int(longest))
	line := 1
	for ; lines.Scan(); line++ {
		text := strings.TrimSpace(strings.TrimPrefix(lines.Text(), "\ufeff"))
		if text == "" || text[0] == '#' {
			continue
		}
		s, err := c.parse(text)
		if c.version == 0 && (err != nil || s.word != "fvs-certificate") {
			return 0, fmt.Errorf("line %d: not a certificate, which starts with \"fvs-certificate\"", line)
		}
		if err == nil {
			err = c.apply(s)
		}
		if err != nil {
			return 0, fmt.Errorf("line %d: step %.20q: %w", line, s.word, err)
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return 0, fmt.Errorf("line %d: it has %d bytes or more, which is the limit for a graph of %d edges", line, longest, g.NumEdges())
	case err != nil:
		return 0, err
	case !c.ended:
		return 0, errors.New(`the certificate is cut short: its last step must be "bound"`)
	}
	return c.bound, nil
}

func (c *checker) parse(text string) (step, error) {
	s := step{lists: make([][]int64, 1, 1+strings.Count(text, "/"))}
	s.lists[0] = make([]int64, 0, len(text)/2)
	bits := 31
	for field := range strings.FieldsSeq(text) {
		if s.word == "" {
			s.word = field
			if c.version == 2 && (field == "part" || field == "bound") {
				bits = 50
			}
			continue
		}
		last := &s.lists[len(s.lists)-1]
		if field == "/" {
			s.lists = append(s.lists, (*last)[len(*last):])
			continue
		}
		number, err := strconv.ParseUint(field, 10, bits)
		if err != nil {
			return s, fmt.Errorf("%.20q is not a whole number below 2^%d", field, bits)
		}
		*last = append(*last, int64(number))
	}
	return s, nil
}

// arity gives how many numbers the steps of a fixed length take.
var arity = map[string]int{"fvs-certificate": 3, "merge": 2, "loop": 1, "part": 1, "edge": 4, "end": 0, "bound": 1}

func (c *checker) apply(s step) error {
	args := s.lists[0]
	want, fixed := arity[s.word]
	if c.version == 2 && s.word == "part" {
		want = 2
	}
	_, isRow := rules[s.word]
	inPart := isRow || s.word == "edge" || s.word == "end"
	switch {
	case !fixed && !isRow:
		return errors.New("there is no such step")
	case s.word == "fvs-certificate" && len(args) > 0 && args[0] != 1 && args[0] != 2:
		return fmt.Errorf("this is version %d; only versions 1 and 2 are known", args[0])
	case fixed && (len(args) != want || len(s.lists) > 1):
		return fmt.Errorf("it takes %d numbers", want)
	case c.ended || inPart != (c.part != nil) || (c.version == 0) != (s.word == "fvs-certificate"):
		return errors.New("it is out of place")
	}
	switch s.word {
	case "fvs-certificate":
		return c.begin(args[0], args[1], args[2])
	case "merge":
		return c.merge(args[0], args[1])
	case "loop":
		cost, err := c.takeLoop(args[0])
		c.bound = min(c.bound+cost, graph.Undeletable)
		return err
	case "part":
		return c.beginPart(args)
	case "edge":
		return c.part.addEdge(args)
	case "end":
		c.bound = min(c.bound+c.part.bound(), graph.Undeletable)
		c.part = nil
		return nil
	case "bound":
		return c.end(graph.Cost(args[0]))
	}
	return c.part.addRow(s)
}

func (c *checker) begin(version, vertices, edges int64) error {
	c.version = version
	switch g := c.g; {
	case vertices != int64(g.NumVertices()) || edges != int64(g.NumEdges()):
		return fmt.Errorf("it is for a graph of %d vertices and %d edges, not of %d and %d", vertices, edges, g.NumVertices(), g.NumEdges())
	case version == 1 && g.Weighted():
		return errors.New("version 1 is for a graph without weights, and this one has them")
	case version == 2 && !g.Weighted():
		return errors.New("version 2 is for a graph with weights, and this one has none")
	}
	return nil
}

func (c *checker) beginPart(args []int64) error {
	c.part = &part{minor: &c.minor, unit: args[0], grain: 1}
	if c.version == 2 {
		c.part.grain = graph.Cost(args[1])
	}
	if c.part.unit == 0 || c.part.grain == 0 {
		return errors.New("the unit must be positive, and so must the grain")
	}
	return c.open()
}

func (c *checker) end(claimed graph.Cost) error {
	if claimed > c.bound || claimed < c.bound && c.version == 1 {
		return fmt.Errorf("it claims %d, but the steps prove %d", claimed, c.bound)
	}
	c.bound, c.ended = claimed, true
	return nil
}
