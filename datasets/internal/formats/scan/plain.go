package scan

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// PlainLines describes the lines that make up nearly all of a large file: an
// optional tag, two numbers without leading zeros, and perhaps a weight.
type PlainLines struct {
	Tag         byte // 0 for none
	Delimiter   byte // Blank for one space or tab
	Least, Most int  // bounds on the numbers
	Once        bool // in place of a weight, each line has a count of 1
}

// TakePlain adds the edges of the plain lines that come next, straight from the
// scanner's buffer. It is only a shortcut: it stops before any line it is not
// sure of, and leaves that one, with every error, to the general code.
func (p *Parser) TakePlain(l PlainLines) (taken []byte) {
	text, edges, done := p.Buffered(), p.Edges, 0
	delimiter, other := l.Delimiter, l.Delimiter
	if delimiter == Blank {
		other = '\t'
	}
	for room := min(cap(edges), graph.MaxEdges); len(edges) < room; {
		i := done
		if l.Tag != 0 {
			if i+2 > len(text) || text[i] != l.Tag || text[i+1] != ' ' {
				break
			}
			i += 2
		}
		u, i := plainNumber(text, i)
		if u < l.Least || u > l.Most || text[i] != delimiter && text[i] != other {
			break
		}
		v, i := plainNumber(text, i+1)
		if v < l.Least || v > l.Most {
			break
		}
		if l.Once {
			i += 2
			if i >= len(text) || string(text[i-2:i+1]) != " 1\n" {
				break
			}
		} else if text[i] != '\n' {
			weighted := false
			if text[i] == delimiter || text[i] == other {
				for i++; i < len(text) && inWeight[text[i]]; i++ {
					weighted = weighted || text[i] >= '0'
				}
			}
			if i < len(text) && text[i] == '\r' {
				i++
			}
			if i == len(text) || text[i] != '\n' {
				break
			}
			p.Weighted = p.Weighted || weighted
		}
		edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		done = i + 1
	}
	p.Skip(done, len(edges)-len(p.Edges))
	p.Edges = edges
	return text[:done]
}

// plainNumber returns the number at text[i:] and the index of the byte after
// it, or -1 if there is no such number or no such byte.
func plainNumber(text []byte, i int) (number, end int) {
	for end = i; end < len(text) && text[end]-'0' <= 9; end++ {
		number = number*10 + int(text[end]-'0')
	}
	if digits := end - i; digits == 0 || digits > 10 || end == len(text) || digits > 1 && text[i] == '0' {
		return -1, end
	}
	return number, end
}

var inWeight = func() (set [256]bool) {
	for _, c := range "0123456789.-+eE \t" {
		set[c] = true
	}
	return set
}()
