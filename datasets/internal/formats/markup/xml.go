package markup

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// The limits that keep the memory of a parser apart from the size of its file.
const (
	MaxDepth = 1000     // of nesting
	maxValue = 16 << 20 // bytes of a text, a comment or a value
	maxTags  = 1 << 20  // bytes of a tag and those open around it
)

var errLongValue = fmt.Errorf("a value is longer than the limit of %d MiB", maxValue>>20)

// HasRoot returns the signature of XML with the given root element.
func HasRoot(name string) func(*scan.Head) bool {
	return func(h *scan.Head) bool {
		if !bytes.HasPrefix(h.Start, []byte("<")) {
			return false
		}
		for x := NewXML(bytes.NewReader(h.Start)); ; {
			token, err := x.decoder.RawToken()
			if element, ok := token.(xml.StartElement); ok || err != nil {
				return ok && element.Name.Local == name
			}
		}
	}
}

// An XML yields the tokens of a text that has been through textfile.Decode, within the limits.
type XML struct {
	decoder *xml.Decoder
	source  tokenSource
	open    []openElement
}

type openElement struct {
	name string
	size int // of its tag
}

// NewXML returns an XML at the start of r.
func NewXML(r io.Reader) *XML {
	x := &XML{source: tokenSource{Reader: bufio.NewReader(r)}}
	x.decoder = xml.NewDecoder(&x.source)
	x.decoder.CharsetReader = func(charset string, source io.Reader) (io.Reader, error) {
		switch strings.ToLower(charset) {
		case "utf8", "utf-16", "utf-16le", "utf-16be", "utf-32", "us-ascii", "ascii":
		case "iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252":
			x.source.Reader = bufio.NewReader(charmap.Windows1252.NewDecoder().Reader(x.source.Reader))
		default:
			return nil, errors.New("save the file as UTF-8")
		}
		return source, nil
	}
	return x
}

// Walk calls visit for each token. It returns an error as "name:line: cause".
func (x *XML) Walk(name string, visit func(xml.Token) error) error {
	for {
		token, err := x.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = visit(token)
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return fmt.Errorf("%s:%d: damaged or truncated XML: %.200s", name, syntax.Line, syntax.Msg)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", name, x.Line(), err)
		}
	}
}

func (x *XML) next() (xml.Token, error) {
	x.source.size, x.source.inTag = 0, false
	token, err := x.decoder.Token()
	switch token := token.(type) {
	case xml.StartElement:
		if len(x.open) == MaxDepth {
			return nil, fmt.Errorf("elements are nested deeper than the limit of %d", MaxDepth)
		}
		x.open = append(x.open, openElement{token.Name.Local, x.source.size})
		x.source.openTags += x.source.size
	case xml.EndElement:
		last := len(x.open) - 1
		x.source.openTags -= x.open[last].size
		x.open = x.open[:last]
	}
	return token, err
}

// Line returns the line at which the current token ends.
func (x *XML) Line() int {
	line, _ := x.decoder.InputPos()
	return line
}

// Enclosing returns the name of the open element that is the given number of levels above the innermost, or "".
func (x *XML) Enclosing(levels int) string {
	if levels >= len(x.open) {
		return ""
	}
	return x.open[len(x.open)-1-levels].name
}

// Attribute returns the value of an attribute of e, or "".
func Attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A tokenSource fails once a token is too long, since package xml would hold all of it.
type tokenSource struct {
	*bufio.Reader
	size, openTags int
	inTag          bool
	previous       byte
}

func (s *tokenSource) ReadByte() (byte, error) {
	c, err := s.Reader.ReadByte()
	s.size++
	if s.size <= 2 && s.previous == '<' && c != '!' {
		s.inTag = true
	}
	s.previous = c
	switch {
	case s.inTag && s.openTags+s.size > maxTags:
		return 0, fmt.Errorf("a tag, with those around it, is longer than the limit of %d MiB", maxTags>>20)
	case s.size > maxValue:
		return 0, errLongValue
	}
	return c, err
}
