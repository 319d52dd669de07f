package codes

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Both codes of plantri (Brinkmann and McKay) list the neighbours of each
// vertex in the order of an embedding, which is not kept.

// splitPlantri splits a line such as "4 bcd,adc,abd,acb" into its lists.
func splitPlantri(line []byte) (lists [][]byte, ok bool) {
	count, code, _ := bytes.Cut(line, []byte(" "))
	n, _ := scan.Natural(count)
	lists = bytes.Split(bytes.TrimSpace(code), []byte(","))
	return lists, n > 1 && n == len(lists) && n <= 256-'a' &&
		!slices.ContainsFunc(bytes.Join(lists, nil), func(c byte) bool { return c < 'a' || int(c) >= 'a'+n })
}

func IsPlantri(h *scan.Head) bool {
	_, ok := splitPlantri(h.First().Text)
	return ok
}

func PlantriMembers(p *scan.Parser) Members {
	return lineMembers(p, func(line []byte) (*labelled.Graph, error) {
		lists, ok := splitPlantri(line)
		if !ok {
			return nil, p.Errorf("expected the number of vertices and that many lists of letters, found %s", scan.Quote(line))
		}
		for v, list := range lists {
			for _, letter := range list {
				p.Edges = append(p.Edges, graph.Edge{U: int32(v + 1), V: int32(letter - 'a' + 1)})
			}
		}
		if err := pairRotations(p); err != nil {
			return nil, p.Errorf("%w", err)
		}
		g, err := buildMultigraph(p, 1, len(lists))
		if err == nil && len(lists) <= 26 { // beyond z the names would be no letters
			g.Names = labelled.Names{First: 1, Text: new(labelled.Table)}
			for v := range lists {
				g.Names.Text.Add([]byte{byte('a' + v)})
			}
		}
		return g, err
	})
}

// pairRotations turns the two mentions of each edge, and of each loop, into one.
func pairRotations(p *scan.Parser) error {
	if e, found := p.PairArcs(); found {
		return fmt.Errorf("vertex %d lists %d, which does not list it in return", e.U, e.V)
	}
	p.PairLoops()
	return nil
}

const planarCodeMagic = ">>planar_code"

func IsPlanarCode(h *scan.Head) bool {
	return bytes.HasPrefix(h.Start, []byte(planarCodeMagic)) || (h.Ext == ".pc" || h.Ext == ".plc") && bytes.IndexByte(h.Start, 0) >= 0
}

// A planarCode reads graphs that are each the number of vertices, and then a
// list for each vertex that ends in 0. Entries are bytes, unless the number
// comes after a zero, which doubles their width.
type planarCode struct {
	*scan.Parser
	order string // " le" or " be", if the header says so
	count int
}

func PlanarCodeMembers(p *scan.Parser) Members {
	c := planarCode{Parser: p}
	return func(skip bool) (*labelled.Graph, error) {
		c.skipHeader()
		if _, err := p.Raw.Peek(1); errors.Is(err, io.EOF) {
			return nil, io.EOF
		}
		c.count++
		n, err := c.readLists(skip)
		if errors.Is(err, io.EOF) {
			err = errors.New("the file is truncated")
		}
		if err == nil && !skip {
			err = pairRotations(p)
		}
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s: graph %d: %w", p.Name, c.count, err)
		case skip:
			return nil, nil
		}
		return buildMultigraph(p, 1, n)
	}
}

// skipHeader also finds those in the middle of files joined with cat.
func (c *planarCode) skipHeader() {
	for _, order := range [...]string{"", " le", " be"} {
		header := planarCodeMagic + order + "<<"
		if start, _ := c.Raw.Peek(len(header)); string(start) == header {
			_, _ = c.Raw.Discard(len(header))
			c.order = order
		}
	}
}

func (c *planarCode) readLists(skip bool) (n int, err error) {
	width, little := 1, false
	for n, err = c.entry(1, false); n == 0 && err == nil && width < 4; n, err = c.entry(width, little) {
		width *= 2
		little = c.isLittleEndian(width)
	}
	if n > graph.MaxVertices {
		return 0, fmt.Errorf("%d vertices exceed the size limit of %d", n, graph.MaxVertices)
	}
	for v := 1; v <= n && err == nil; {
		var u int
		switch u, err = c.entry(width, little); {
		case u == 0:
			v++
		case u > n:
			err = fmt.Errorf("id out of range: %d is not one of 1 to %d", u, n)
		case !skip:
			err = c.Add(int32(v), int32(u))
		}
	}
	return n, err
}

// isLittleEndian follows the header. Without its word, the order is the
// writer's own, and the right one makes the entries small.
func (c *planarCode) isLittleEndian(width int) bool {
	if c.order != "" {
		return c.order == " le"
	}
	start, _ := c.Raw.Peek(1024)
	balance := 0
	for entry := range slices.Chunk(start[:len(start)/width*width], width) {
		balance += int(entry[0]) - int(entry[width-1])
	}
	return balance > 0
}

func (c *planarCode) entry(width int, little bool) (value int, err error) {
	for i := range width {
		b, err := c.Raw.ReadByte()
		if err != nil {
			return 0, err
		}
		if little {
			value |= int(b) << (8 * i)
		} else {
			value = value<<8 | int(b)
		}
	}
	return value, nil
}
