package formats

import (
	"bytes"
	"slices"
)

// tellingExtensions are those that signatures consult, since the content can pass for a table.
var tellingExtensions = []string{".g6", ".s6", ".pc", ".plc", ".lgl", ".sif", ".hgr"}

// A head is the start of a file, from which its format is recognised.
type head struct {
	p     *parser
	ext   string
	start []byte // the first bytes; of a text, from its first line that is not blank or a comment
	lines sample // the first lines in words, but for comments of any kind
}

// recognise is the first step of reading. It returns the format that the start
// of the file shows, unless the user has named one, and readies p to read it.
func (p *parser) recognise() (*Format, error) {
	if p.Format != "" {
		f, err := find(p.Format)
		if err == nil && !f.is(binary) {
			p.startText()
		}
		return f, err
	}
	h := &head{p: p, ext: extension(p.Name)}
	h.start, _ = p.raw.Peek(32) // an error comes back on the next read
	if f := h.signed(true); f != nil {
		return f, nil
	}
	p.startText()
	if hint := FormerHint(p.Name); hint == "multi" || hint == "adjacency" { // their content looks like other formats
		return find(hint)
	}
	h.readLines()
	if f := h.signed(false); f != nil && (p.Columns == "" || !h.isAlsoTable(f)) {
		return f, nil
	}
	if err := h.refuseUnsupported(); err != nil {
		return nil, err
	}
	if p.Columns == "" && h.isMETIS() {
		return find("metis")
	}
	return find("edgelist")
}

// signed returns the binary or text format whose signature h has, or nil.
func (h *head) signed(isBinary bool) *Format {
	for i, f := range all {
		if f.is(binary) == isBinary && f.signature != nil && f.signature(h) {
			return &all[i]
		}
	}
	return nil
}

// isAlsoTable reports whether the file, which has the signature of f, makes sense with columns too.
func (h *head) isAlsoTable(f *Format) bool {
	return f.Name == "sif" || f.Name == "dimacs" && h.problemLine() < 0
}

func (h *head) readLines() {
	const enough, longest = 40, 16 << 10
	ahead, _ := h.p.Peek()
	peeked := len(ahead.Buffered())
	for found := false; len(h.lines) < enough || h.lines[len(h.lines)-1].isVertexLine(); {
		if !found { // not from ahead, which omits a line that is too long, such as all of an XML file
			h.start = h.p.Buffered()[peeked-len(ahead.Buffered()):]
		}
		if !ahead.Scan() {
			break
		}
		line := bytes.TrimSpace(ahead.Line())
		if len(line) == 0 || isComment(line) {
			continue
		}
		found = true
		if words := bytes.Fields(line[:min(len(line), longest)]); !isDIMACSComment(words) {
			h.lines = append(h.lines, row{line: ahead.Number(), text: line, cells: words})
		}
	}
	h.start = bytes.TrimSpace(h.start[:min(len(h.start), longest)])
}

// first returns the first line, which may have no words.
func (h *head) first() row {
	if len(h.lines) == 0 {
		return row{line: 1}
	}
	return h.lines[0]
}

// underTitles returns the index of the first line that satisfies is, if only titles can precede it, or -1.
func (h *head) underTitles(is func(row) bool) int {
	return slices.IndexFunc(h.lines[:min(len(h.lines), maxTitles)], is)
}

// leadingComments returns the comments before the first other line.
func (p *parser) leadingComments() (comments [][]byte) {
	for ahead, _ := p.Peek(); ahead.Scan(); {
		if line := bytes.TrimSpace(ahead.Line()); isComment(line) {
			comments = append(comments, line)
		} else if len(line) > 0 {
			break
		}
	}
	return comments
}
