package scan

import (
	"bytes"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// weightDigits is the number of digits of graph.MaxTotalCost.
const weightDigits = 15

// Weights is a list of exact decimals whose sum stays within graph.MaxTotalCost.
type Weights struct {
	digits   []graph.Cost // weight i is digits[i] / 10^places[i]
	places   []int8
	decimals int        // the most places of any
	total    graph.Cost // in units of the last of those

	// PointsInDoubt says that a point may separate thousands, as in a table with semicolons.
	PointsInDoubt bool
	comma, point  mark
}

// A mark is what the weights show about the comma or the point.
type mark struct {
	decimal  bool   // somewhere it cannot separate thousands
	doubtful []byte // the first weight such as 1,500
	line     int
}

func (m *mark) see(number []byte, sign string, line int) {
	whole, fraction, found := bytes.Cut(number, []byte(sign))
	switch {
	case !found:
	case len(fraction) != 3 || !IsNatural(fraction) || len(whole) == 0 || len(whole) > 3 || whole[0] == '0':
		m.decimal = true
	case m.doubtful == nil:
		m.doubtful, m.line = bytes.Clone(number), line
	}
}

// IsInfinity recognises the spellings of the weight of an undeletable vertex.
func IsInfinity(text []byte) bool {
	text = bytes.TrimPrefix(text, []byte("+"))
	return bytes.EqualFold(text, []byte("inf")) || bytes.EqualFold(text, []byte("infinity")) || string(text) == "∞"
}

// Add appends the weight that text, on the given line, spells.
func (w *Weights) Add(text []byte, line int) error {
	if IsInfinity(text) {
		return w.AddExact(graph.Undeletable, 0)
	}
	unsigned, negative := bytes.CutPrefix(text, []byte("-"))
	if !negative {
		unsigned = bytes.TrimPrefix(text, []byte("+"))
	}
	digits, exponent, ok := splitDecimal(unsigned)
	significant := bytes.TrimRight(digits, "0")
	value, _ := Natural(significant)
	switch {
	case negative && (ok && value > 0 || IsInfinity(unsigned)):
		return fmt.Errorf("the weight %s is negative; a weight is 0 or more", Quote(text))
	case !ok:
		return fmt.Errorf("expected a weight, which is a number or inf, found %s", Quote(text))
	case value == 0:
		exponent = 0
	default:
		exponent += len(digits) - len(significant)
	}
	w.comma.see(unsigned, ",", line)
	w.point.see(unsigned, ".", line)
	if err := w.AddExact(min(graph.Cost(value), graph.MaxTotalCost+1), -exponent); err != nil {
		return fmt.Errorf("with the weight %s, %w", Quote(text), err)
	}
	return nil
}

// AddExact appends the weight digits / 10^places.
func (w *Weights) AddExact(digits graph.Cost, places int) error {
	if digits != graph.Undeletable {
		decimals := max(w.decimals, places)
		total := shifted(w.total, decimals-w.decimals) + shifted(digits, decimals-places)
		switch {
		case decimals > weightDigits:
			return fmt.Errorf("the decimal places exceed the limit of %d; round the weights", weightDigits)
		case total > graph.MaxTotalCost && decimals > 0:
			return fmt.Errorf("the sum of the weights exceeds the limit of %d digits, since %d stand after the point; round the weights", weightDigits, decimals)
		case total > graph.MaxTotalCost:
			return fmt.Errorf("the sum of the weights exceeds the limit of %d digits; use a larger unit, or inf for a vertex that must stay", weightDigits)
		}
		w.total, w.decimals = total, decimals
	}
	w.digits, w.places = append(w.digits, digits), append(w.places, int8(places))
	return nil
}

// shifted returns c times 10^places, or a little more than graph.MaxTotalCost if that is less.
func shifted(c graph.Cost, places int) graph.Cost {
	for ; places > 0 && c > 0 && c <= graph.MaxTotalCost; places-- {
		c *= 10
	}
	return min(c, graph.MaxTotalCost+1)
}

// CheckMarks returns an error if the weights, read by s, leave open what a comma or a point means.
func (w *Weights) CheckMarks(s *textfile.Scanner) error {
	switch {
	case w.comma.doubtful != nil && !w.comma.decimal:
		return s.ErrorAt(w.comma.line, "the comma in the weight %s may be a decimal comma or separate thousands; write a point, or nothing", Quote(w.comma.doubtful))
	case w.point.doubtful != nil && !w.point.decimal && (w.PointsInDoubt || w.comma.decimal):
		return s.ErrorAt(w.point.line, "the point in the weight %s may separate thousands in a file like this; remove it, or add a fourth decimal place", Quote(w.point.doubtful))
	}
	return nil
}

// Apply returns g with weight i on vertices[i]. A vertex that occurs several times gets their sum.
func (w *Weights) Apply(g *graph.Graph, vertices []int32) (*graph.Graph, error) {
	costs := make([]graph.Cost, g.NumVertices())
	for i, v := range vertices {
		cost := w.digits[i]
		if cost != graph.Undeletable {
			cost = shifted(cost, w.decimals-int(w.places[i]))
		}
		costs[v] = min(costs[v]+cost, graph.Undeletable)
	}
	return g.WithWeights(costs, w.decimals)
}

// Weigh gives the vertex with the given key the weight that text, on the given line, spells.
func (p *Parser) Weigh(key int32, text []byte, line int) error {
	if err := p.weights.Add(text, line); err != nil {
		return p.ErrorAt(line, "%w", err)
	}
	p.weighed = append(p.weighed, key)
	return nil
}

// ApplyWeights gives g the weights of Weigh, if there are any or they were asked for.
func (p *Parser) ApplyWeights(g *labelled.Graph) (err error) {
	if p.weighed == nil && p.WeightsFrom == "" {
		return nil
	}
	if err := p.weights.CheckMarks(p.Scanner); err != nil {
		return err
	}
	vertices := make([]int32, len(p.weighed))
	for i, key := range p.weighed {
		vertices[i], _ = vertexOf(g, key)
	}
	g.Graph, err = p.weights.Apply(g.Graph, vertices)
	return err
}
