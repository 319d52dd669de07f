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

// A step is a line: a word, then lists of numbers separated by "/".
type step struct {
	word  string
	lists [][]int
}

type checker struct {
	minor
	part  *part // nil between parts
	bound int
	begun bool
	ended bool
}

// Check returns the lower bound on the feedback vertex sets of g that a
// certificate proves, or an error that names the line and step that fails.
func Check(g *graph.Graph, certificate io.Reader) (int, error) {
	c := checker{minor: newMinor(g)}
	lines := bufio.NewScanner(certificate)
	lines.Buffer(nil, math.MaxInt32)
	for line := 1; lines.Scan(); line++ {
		fields := strings.Fields(strings.TrimPrefix(lines.Text(), "\ufeff"))
		if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
			continue
		}
		s, err := parse(fields)
		if !c.begun && (err != nil || s.word != "fvs-certificate") {
			return 0, fmt.Errorf("line %d: not a certificate, which starts with \"fvs-certificate\"", line)
		}
		if err == nil {
			err = c.apply(s)
		}
		if err != nil {
			return 0, fmt.Errorf("line %d: step %.20q: %w", line, s.word, err)
		}
	}
	if err := lines.Err(); err != nil {
		return 0, err
	}
	if !c.ended {
		return 0, errors.New(`the certificate is cut short: its last step must be "bound"`)
	}
	return c.bound, nil
}

func parse(fields []string) (step, error) {
	s := step{fields[0], [][]int{make([]int, 0, len(fields))}}
	for _, field := range fields[1:] {
		last := &s.lists[len(s.lists)-1]
		if field == "/" {
			s.lists = append(s.lists, (*last)[len(*last):])
			continue
		}
		number, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return s, fmt.Errorf("%.20q is not a whole number below 2^31", field)
		}
		*last = append(*last, int(number))
	}
	return s, nil
}

// arity gives how many numbers the steps of a fixed length take.
var arity = map[string]int{"fvs-certificate": 3, "merge": 2, "loop": 1, "part": 1, "edge": 4, "end": 0, "bound": 1}

func (c *checker) apply(s step) error {
	args := s.lists[0]
	want, fixed := arity[s.word]
	_, isRow := rules[s.word]
	inPart := isRow || s.word == "edge" || s.word == "end"
	switch {
	case !fixed && !isRow:
		return errors.New("there is no such step")
	case s.word == "fvs-certificate" && len(args) > 0 && args[0] != 1:
		return fmt.Errorf("this is version %d; only version 1 is known", args[0])
	case fixed && (len(args) != want || len(s.lists) > 1):
		return fmt.Errorf("it takes %d numbers", want)
	case c.ended || inPart != (c.part != nil) || c.begun == (s.word == "fvs-certificate"):
		return errors.New("it is out of place")
	}
	switch s.word {
	case "fvs-certificate":
		if c.begun = true; args[1] != c.g.NumVertices() || args[2] != c.g.NumEdges() {
			return fmt.Errorf("it is for a graph of %d vertices and %d edges, not of %d and %d", args[1], args[2], c.g.NumVertices(), c.g.NumEdges())
		}
	case "merge":
		return c.merge(args[0], args[1])
	case "loop":
		c.bound++
		return c.takeLoop(args[0])
	case "part":
		if c.part = (&part{minor: &c.minor, unit: int64(args[0])}); args[0] == 0 {
			return errors.New("the unit must be positive")
		}
		return c.open()
	case "edge":
		return c.part.addEdge(args)
	case "end":
		c.bound += c.part.bound()
		c.part = nil
	case "bound":
		if c.ended = true; args[0] != c.bound {
			return fmt.Errorf("it claims %d, but the steps prove %d", args[0], c.bound)
		}
	default:
		return c.part.addRow(s)
	}
	return nil
}
