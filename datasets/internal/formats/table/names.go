package table

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Names in a table are text. This file deals with numbers that the program that
// wrote the table has respelt, and with names that look like slips.

func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "NA", "N/A", "NaN", "nan", "NULL", "null", "None", "<NA>":
		return true
	}
	return false
}

// learnSpelling records how the numbers in the two columns are spelt.
func (t *edgeTable) learnSpelling() {
	pointed := func(c int) bool {
		return t.body.All(func(r scan.Row) bool { return bytes.HasSuffix(r.Cell(c), []byte(".0")) })
	}
	plain := func(c int) bool { return t.body.Most(func(r scan.Row) bool { return scan.IsInteger(r.Cell(c)) }) }
	t.numbers = (plain(t.u) || plain(t.v)) && t.body.Most(t.numbered)
	t.allNumbers = plain(t.u) && plain(t.v)
	t.floatColumn = pointed(t.u) && plain(t.v) || plain(t.u) && pointed(t.v)
}

// name returns the name that a cell which is not an integer stands for.
func (t *edgeTable) name(r scan.Row, cell []byte) ([]byte, error) {
	if cell[0]-'0' > 9 && !t.allNumbers {
		return cell, nil
	}
	digits, whole := scan.WholeNumber(cell)
	switch {
	case t.allNumbers && (IsMissing(cell) || string(cell) == "-") && t.Format == "":
		return nil, t.ErrorAt(r.Line, "a missing value instead of a vertex: %s; remove the line, or give --format edgelist if it is a name", scan.Quote(r.Text))
	case whole && len(digits) > 11 && bytes.Contains(cell, []byte("E+")) && len(cell) < len(digits):
		return nil, t.ErrorAt(r.Line, "a spreadsheet has rounded the name %s to scientific notation; export the column as text", scan.Quote(cell))
	case whole && (t.floatColumn || t.numbers && bytes.Contains(cell, []byte("e+"))):
		if !t.respelt {
			t.Result.Notef("line %d: %s is read as %s, like the other whole numbers", r.Line, cell, digits)
		}
		t.respelt = true
		return digits, nil
	}
	return cell, nil
}

// noteOddNames points at names that may be a stray line or a slip of spelling.
func (t *edgeTable) noteOddNames(g *labelled.Graph) {
	if t.firstText > 0 && t.anyInteger {
		g.Notef("line %d has a name that is not a whole number, though others are; names are compared as text", t.firstText)
	}
	if len(t.titles) == 0 && t.header == nil && len(t.body) > 2 && standsAlone(g, t.body[0].Cell(t.u)) && standsAlone(g, t.body[0].Cell(t.v)) {
		g.Notef("line %d is read as an edge, though its names occur nowhere else; if it is a title, put # before it", t.body[0].Line)
	}
	first := func(is func(name []byte) bool) []byte {
		const examined = 100_000
		for i := range int32(min(t.Texts.Len(), examined)) {
			if is(t.Texts.At(i)) {
				return t.Texts.At(i)
			}
		}
		return nil
	}
	if name := first(func(name []byte) bool { return !utf8.Valid(name) }); name != nil {
		g.Notef("names such as %s are not UTF-8; they are compared and printed byte for byte", scan.Quote(name))
	}
	if t.comments && first(scan.IsComment) != nil {
		g.Notef("lines that start with #, %% or // are skipped as comments, but some names start so too; put those in double quotes")
	}

	var twin []byte
	spelling := map[string][]byte{}
	hasTwin := func(name []byte) bool {
		plain := plainSpelling(name)
		if bytes.Equal(plain, name) {
			return false
		}
		twin = spelling[string(plain)]
		if twin == nil {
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
	return found && scan.IsWord(name) && g.Degree(v) == 1
}

// plainSpelling returns what names that people would take for the same have in common.
func plainSpelling(name []byte) []byte {
	if whole := bytes.TrimSuffix(name, []byte(".0")); scan.IsNatural(whole) {
		last := len(whole) - 1
		return whole[last-len(bytes.TrimLeft(whole[:last], "0")):]
	}
	return bytes.ToLower(norm.NFKC.Bytes(name))
}
