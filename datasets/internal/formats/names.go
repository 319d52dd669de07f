package formats

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Names in a table are text. This file deals with numbers that the program that
// wrote the table has respelt, and with names that look like slips.

func isMissing(cell []byte) bool {
	switch string(cell) {
	case "NA", "N/A", "NaN", "nan", "NULL", "null", "None", "<NA>":
		return true
	}
	return false
}

// learnSpelling records how the numbers in the two columns are spelt.
func (t *table) learnSpelling() {
	pointed := func(c int) bool {
		return t.body.all(func(r row) bool { return bytes.HasSuffix(r.cell(c), []byte(".0")) })
	}
	plain := func(c int) bool { return t.body.most(func(r row) bool { return isInteger(r.cell(c)) }) }
	t.numbers = (plain(t.u) || plain(t.v)) && t.body.most(t.numbered)
	t.allNumbers = plain(t.u) && plain(t.v)
	t.floatColumn = pointed(t.u) && plain(t.v) || plain(t.u) && pointed(t.v)
}

// name returns the name that a cell which is not an integer stands for.
func (t *table) name(r row, cell []byte) ([]byte, error) {
	if cell[0]-'0' > 9 && !t.allNumbers {
		return cell, nil
	}
	digits, whole := wholeNumber(cell)
	switch {
	case t.allNumbers && isMissing(cell) && t.Format == "":
		return nil, t.ErrorAt(r.line, "a missing value instead of a vertex: %s; remove the line, or give --format edgelist if it is a name", quote(r.text))
	case whole && len(digits) > 11 && bytes.Contains(cell, []byte("E+")) && len(cell) < len(digits):
		return nil, t.ErrorAt(r.line, "a spreadsheet has rounded the name %s to scientific notation; export the column as text", quote(cell))
	case whole && (t.floatColumn || t.numbers && bytes.Contains(cell, []byte("e+"))):
		if !t.respelt {
			t.result.Notef("line %d: %s is read as %s, like the other whole numbers", r.line, cell, digits)
		}
		t.respelt = true
		return digits, nil
	}
	return cell, nil
}

// noteOddNames points at names that may be a stray line or a slip of spelling.
func (t *table) noteOddNames(g *labelled.Graph) {
	if t.firstText > 0 && t.anyInteger {
		g.Notef("line %d has a name that is not a whole number, though others are; names are compared as text", t.firstText)
	}
	if len(t.titles) == 0 && t.header == nil && len(t.body) > 2 && standsAlone(g, t.body[0].cell(t.u)) && standsAlone(g, t.body[0].cell(t.v)) {
		g.Notef("line %d is read as an edge, though its names occur nowhere else; if it is a title, put # before it", t.body[0].line)
	}
	first := func(is func(name []byte) bool) []byte {
		const examined = 100_000
		for i := range int32(min(t.text.Len(), examined)) {
			if is(t.text.At(i)) {
				return t.text.At(i)
			}
		}
		return nil
	}
	if name := first(func(name []byte) bool { return !utf8.Valid(name) }); name != nil {
		g.Notef("names such as %s are not UTF-8; they are compared and printed byte for byte", quote(name))
	}
	if t.comments && first(isComment) != nil {
		g.Notef("lines that start with #, %% or // are skipped as comments, but some names start so too; put those in double quotes")
	}

	var twin []byte
	spelling := map[string][]byte{}
	hasTwin := func(name []byte) bool {
		plain := plainSpelling(name)
		if bytes.Equal(plain, name) {
			return false
		}
		if twin = spelling[string(plain)]; twin == nil {
			if _, found := g.Names.Vertex(plain); found {
				twin = plain
			}
		}
		spelling[string(plain)] = name
		return twin != nil
	}
	if name := first(hasTwin); name != nil {
		g.Notef("%+.60q and %+.60q are different vertices: names are compared as text", name, twin)
	}
}

// standsAlone reports whether name is a word that occurs in just one edge.
func standsAlone(g *labelled.Graph, name []byte) bool {
	v, found := g.Names.Vertex(name)
	return found && isWord(name) && g.Degree(v) == 1
}

// plainSpelling returns what names that people would take for the same have in common.
func plainSpelling(name []byte) []byte {
	if whole := bytes.TrimSuffix(name, []byte(".0")); isNatural(whole) {
		last := len(whole) - 1
		return whole[last-len(bytes.TrimLeft(whole[:last], "0")):]
	}
	return bytes.ToLower(norm.NFKC.Bytes(name))
}
