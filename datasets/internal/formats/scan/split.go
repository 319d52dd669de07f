package scan

import (
	"bytes"
	"errors"
	"fmt"
	"unicode"
	"unicode/utf8"
)

// Blank is the delimiter that stands for any run of white space.
const Blank = ' '

// A Splitter cuts lines into parts, which are valid until its next call.
type Splitter struct {
	Parts    [][]byte
	Unquoted []byte
}

// Words splits line at white space.
func (s *Splitter) Words(line []byte) [][]byte {
	s.Parts = s.Parts[:0]
	for word := range bytes.FieldsSeq(line) {
		s.Parts = append(s.Parts, word)
	}
	return s.Parts
}

var (
	errQuote    = errors.New("a quotation mark is not closed at the end of its name; names cannot span lines")
	errUnclosed = fmt.Errorf("%w", errQuote) // the line ends between quotation marks
)

// Cells splits line at delimiter, trims the cells, and drops the empty ones at
// the end. A cell in double quotes is taken as written, with "" for a quote. A
// comment has no cells; between blanks, one may also follow the cells.
func (s *Splitter) Cells(line []byte, delimiter byte) ([][]byte, error) {
	s.Parts, s.Unquoted = s.Parts[:0], s.Unquoted[:0]
	if IsComment(bytes.TrimSpace(line)) {
		return nil, nil
	}
	filled := 0
	for line = skipSpace(line, delimiter); len(line) > 0; line = skipSpace(line, delimiter) {
		if delimiter == Blank && line[0] == '#' {
			break
		}
		var cell []byte
		if line[0] == '"' {
			var closed bool
			cell, line, closed = s.Unquote(line[1:])
			if !closed {
				return nil, errUnclosed
			}
			if len(bytes.TrimSpace(line[:cellEnd(line, delimiter)])) > 0 {
				return nil, errQuote
			}
		} else if end := tupleEnd(line, delimiter); end > 0 {
			cell, line = line[:end], line[end:]
		} else {
			cell = bytes.TrimSpace(line[:cellEnd(line, delimiter)])
		}
		line = line[cellEnd(line, delimiter):]
		if delimiter != Blank && len(line) > 0 {
			line = line[1:]
		}
		s.Parts = append(s.Parts, cell)
		if len(cell) > 0 {
			filled = len(s.Parts)
		}
	}
	return s.Parts[:filled], nil
}

// Unquote reads up to the closing quotation mark, and returns what follows it.
func (s *Splitter) Unquote(text []byte) (cell, rest []byte, closed bool) {
	start := len(s.Unquoted)
	for {
		cell, text, closed = bytes.Cut(text, []byte(`"`))
		s.Unquoted = append(s.Unquoted, cell...)
		if len(text) == 0 || text[0] != '"' {
			return s.Unquoted[start:], text, closed
		}
		s.Unquoted, text = append(s.Unquoted, '"'), text[1:]
	}
}

// tupleEnd returns the length of the cell if text starts with one in round
// brackets, such as networkx's "(0, 1)", and otherwise 0.
func tupleEnd(text []byte, delimiter byte) int {
	if text[0] != '(' {
		return 0
	}
	end := ClosingBracket(text) + 1
	if rest := text[end:]; len(bytes.TrimSpace(rest[:cellEnd(rest, delimiter)])) > 0 || delimiter == '\t' && bytes.Contains(text[:end], []byte("\t")) {
		return 0
	}
	return end
}

// ClosingBracket returns the index of the bracket that closes text[0], or -1 if none is near.
func ClosingBracket(text []byte) int {
	const longest = 200
	depth := 0
	for i, c := range text[:min(len(text), longest)] {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

func cellEnd(text []byte, delimiter byte) int {
	if delimiter != Blank {
		if end := bytes.IndexByte(text, delimiter); end >= 0 {
			return end
		}
		return len(text)
	}
	start := 0
	for start < len(text) && ' ' < text[start] && text[start] < utf8.RuneSelf {
		start++
	}
	if start == len(text) || text[start] == ' ' {
		return start
	}
	if end := bytes.IndexFunc(text[start:], unicode.IsSpace); end >= 0 {
		return start + end
	}
	return len(text)
}

// skipSpace skips white space, except for tabs that are delimiters.
func skipSpace(text []byte, delimiter byte) []byte {
	for len(text) > 0 && (text[0] != '\t' || delimiter != '\t') {
		r, size := utf8.DecodeRune(text)
		if !unicode.IsSpace(r) {
			break
		}
		text = text[size:]
	}
	return text
}

func IsComment(text []byte) bool {
	return len(text) > 0 && (text[0] == '#' || text[0] == '%' || bytes.HasPrefix(text, []byte("//")) || bytes.HasPrefix(text, []byte("```")))
}
