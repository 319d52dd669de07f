package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxLine is the longest line in bytes. It holds a vertex with seven million neighbours.
const MaxLine = 64 << 20

const (
	firstBuffer = 4 << 10 // keeps tiny files cheap
	fullBuffer  = 256 << 10
	endOfFile   = "\x1a" // DOS tools append it
)

// A Scanner yields the lines of a text. They end in LF, CRLF or CR.
type Scanner struct {
	// MaxCrowded, if not 0, is the longest line of which more than a quarter may
	// be separators. A longer one has too many fields for them to be distinct names.
	MaxCrowded int

	name   string
	r      io.Reader
	buf    []byte // buf[next:] is read but not yet scanned
	next   int
	line   []byte
	number int
	ended  bool // r has no more
	err    error
}

// NewScanner returns a scanner of Decode(r), whose errors start with name.
func NewScanner(r io.Reader, name string) *Scanner {
	return &Scanner{name: name, r: Decode(r), buf: make([]byte, 0, firstBuffer)}
}

// Scan moves to the next line. It returns false at the end or on an error.
func (s *Scanner) Scan() bool {
	for searched := 0; s.err == nil; s.fill() {
		rest := s.buf[s.next:]
		end := searched
		for end < len(rest) && (rest[end] > '\r' || rest[end] != '\n' && rest[end] != '\r' && rest[end] != 0) {
			end++
		}
		searched = end
		switch {
		case end > MaxLine:
			s.err = s.ErrorAt(s.number+1, "the line is longer than the limit of %d MiB", MaxLine>>20)
		case end < len(rest) && rest[end] == 0:
			s.err = s.ErrorAt(s.number+1, "a zero byte: this is not a text file")
		case !s.ended && end+2 >= len(rest):
			continue // the line end may go on in the next buffer
		case s.MaxCrowded > 0 && end > s.MaxCrowded && isCrowded(rest[:end]):
			s.err = s.ErrorAt(s.number+1, "the line is longer than the limit of %d MiB for a line of very short fields", s.MaxCrowded>>20)
		case len(rest) > 0 && string(rest) != endOfFile:
			s.take(rest, end)
			return true
		}
		break
	}
	return false
}

func isCrowded(line []byte) bool {
	fields, inBlanks := 0, false
	for _, c := range line {
		blank := c == ' ' || c == '\v' || c == '\f'
		if blank && !inBlanks || c == '\t' || c == ',' || c == ';' || c == '|' {
			fields++
		}
		inBlanks = blank
	}
	return 4*fields > len(line)
}

// take makes rest[:end] the current line and steps over its line end.
func (s *Scanner) take(rest []byte, end int) {
	// Files joined with cat have marks in the middle.
	s.line = bytes.TrimPrefix(rest[:end], []byte(byteOrderMark))
	s.line = bytes.TrimSuffix(s.line, []byte(endOfFile))
	s.number++
	s.next += end
	for _, lineEnd := range [...]string{"\n", "\r\n", "\r\r\n", "\r"} {
		if bytes.HasPrefix(rest[end:], []byte(lineEnd)) {
			s.next += len(lineEnd)
			return
		}
	}
}

// fill reads until the buffer is full, first growing it if it is small or holds a single line.
func (s *Scanner) fill() {
	rest := s.buf[s.next:]
	if size := cap(s.buf); len(rest) == size || len(s.buf) == size && size < fullBuffer {
		s.buf = make([]byte, min(max(4*size, fullBuffer), MaxLine+firstBuffer))
	}
	s.buf, s.next = append(s.buf[:0], rest...), 0
	for !s.ended && len(s.buf) < cap(s.buf) {
		n, err := s.r.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
		s.ended = err != nil
		if err != nil && !errors.Is(err, io.EOF) {
			s.err = fmt.Errorf("%s:%d: %w", s.name, s.number+1+bytes.Count(s.buf, []byte("\n")), err)
		}
	}
}

// Line returns the current line without its end, valid until the next call of Scan or Peek.
func (s *Scanner) Line() []byte { return s.line }

// Number returns the number of the current line, counted from 1.
func (s *Scanner) Number() int { return s.number }

// Err returns the error that stopped Scan, or nil at the end of the text.
func (s *Scanner) Err() error { return s.err }

// Peek returns a scanner of the whole lines among the next 256 KiB, or more if
// lines are long, and whether they are all that is left. It is valid until s moves on.
func (s *Scanner) Peek() (ahead *Scanner, whole bool) {
	const fewLines = 100
	enough := func(text []byte) bool {
		return len(text) >= MaxLine ||
			len(text) >= fullBuffer && bytes.Count(text, []byte("\n"))+bytes.Count(text, []byte("\r")) >= fewLines
	}
	for !s.ended && !enough(s.Buffered()) {
		s.fill()
	}
	text := s.buf[s.next:]
	if !s.ended {
		text = text[:bytes.LastIndexAny(text, "\r\n")+1]
	}
	return &Scanner{MaxCrowded: s.MaxCrowded, name: s.name, buf: text, number: s.number, ended: true, err: s.err}, s.ended
}

// Buffered returns the text after the current line that is already in memory.
// With Skip, it lets a parser take many simple lines in one tight loop.
func (s *Scanner) Buffered() []byte { return s.buf[s.next:] }

// Rest returns the text after the current line, for a parser that does not go by lines. s is then used up.
func (s *Scanner) Rest() io.Reader { return io.MultiReader(bytes.NewReader(s.Buffered()), s.r) }

// Skip steps over the first size bytes of Buffered, which are the given number of whole lines.
func (s *Scanner) Skip(size, lines int) {
	s.next += size
	s.number += lines
}

// Errorf returns an error "name:line: message" about the current line.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.ErrorAt(max(s.number, 1), format, args...)
}

// ErrorAt is Errorf for another line.
func (s *Scanner) ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.name, line, fmt.Errorf(format, args...))
}
