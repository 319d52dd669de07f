package scan

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/fvsbench/fvsbench/internal/textfile"
)

// MaxTitles is how many rows may come before the first edge, besides comments.
const MaxTitles = 12

func IsDIMACSComment(words [][]byte) bool { return string(words[0]) == "c" || string(words[0]) == "C" }

func (r Row) IsVertexLine() bool {
	return (string(r.Cell(0)) == "v" || string(r.Cell(0)) == "n") && IsNatural(r.Cell(1))
}

// Extension returns the extension of path before that of any compression, in lower case.
func Extension(path string) string {
	return strings.ToLower(filepath.Ext(textfile.UnpackedName(path)))
}

// A Head is the start of a file, from which its format is recognised.
type Head struct {
	Parser *Parser
	Ext    string
	Start  []byte // the first bytes; of a text, from its first line that is not blank or a comment
	Lines  Rows   // the first lines in words, but for comments of any kind
}

// ReadLines fills Start and Lines, without moving the parser on.
func (h *Head) ReadLines() {
	const enough, longest = 40, 16 << 10
	ahead, _ := h.Parser.Peek()
	peeked := len(ahead.Buffered())
	for found := false; len(h.Lines) < enough || h.Lines[len(h.Lines)-1].IsVertexLine(); {
		if !found { // not from ahead, which omits a line that is too long, such as all of an XML file
			h.Start = h.Parser.Buffered()[peeked-len(ahead.Buffered()):]
		}
		if !ahead.Scan() {
			break
		}
		line := bytes.TrimSpace(ahead.Line())
		if len(line) == 0 || IsComment(line) {
			continue
		}
		found = true
		if words := bytes.Fields(line[:min(len(line), longest)]); !IsDIMACSComment(words) {
			h.Lines = append(h.Lines, Row{Line: ahead.Number(), Text: line, Cells: words})
		}
	}
	h.Start = bytes.TrimSpace(h.Start[:min(len(h.Start), longest)])
}

// First returns the first line, which may have no words.
func (h *Head) First() Row {
	if len(h.Lines) == 0 {
		return Row{Line: 1}
	}
	return h.Lines[0]
}

// UnderTitles returns the index of the first line that satisfies is, if only titles can precede it, or -1.
func (h *Head) UnderTitles(is func(Row) bool) int {
	return slices.IndexFunc(h.Lines[:min(len(h.Lines), MaxTitles)], is)
}

// LeadingComments returns the comments before the first other line.
func (p *Parser) LeadingComments() (comments [][]byte) {
	for ahead, _ := p.Peek(); ahead.Scan(); {
		if line := bytes.TrimSpace(ahead.Line()); IsComment(line) {
			comments = append(comments, line)
		} else if len(line) > 0 {
			break
		}
	}
	return comments
}

const (
	ExportAdvice     = "export the graph as an edge list or GraphML"
	DirectedInstance = "a directed instance, such as those of PACE 2022; fvsbench solves the undirected problem, which has other answers"
	Hypergraph       = "a hypergraph, such as a hitting set instance, not a graph"
)

// Starts is LazyRegexp for the start of a text, in any case.
func Starts(pattern string) func() *regexp.Regexp { return LazyRegexp(`(?i)^(?:` + pattern + `)`) }

// LazyRegexp compiles a pattern when it is first needed.
func LazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
