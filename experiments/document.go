package experiments

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/BurntSushi/toml"

	"github.com/fvsbench/fvsbench/internal/suggest"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// An Error is a mistake in a spec.
type Error struct {
	File   string
	Line   int // 0 if the mistake is the file as a whole
	Reason string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Reason
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
}

var errEmptyList = errors.New("the list is empty")

// A document is the text of a spec, able to place a mistake on its line.
type document struct {
	file    string
	dir     string // absolute; where relative paths start
	locator *locator
	content string // as stored, in whatever encoding

	warnings []*Error
	matched  map[string]string // the files that it names, each with its path or pattern
}

// warnAt notes a key that has no effect, once however often it is met.
func (d *document) warnAt(path keyPath, format string, args ...any) {
	warning := &Error{d.file, d.locator.lineOf(path), fmt.Sprintf(format, args...)}
	if !slices.ContainsFunc(d.warnings, func(known *Error) bool { return *known == *warning }) {
		d.warnings = append(d.warnings, warning)
	}
}

func (d *document) errorAt(path keyPath, format string, args ...any) error {
	return &Error{d.file, d.locator.lineOf(path), fmt.Sprintf(format, args...)}
}

// checkName refuses a name that is not among known.
func (d *document) checkName(path keyPath, kind, name string, known []string) error {
	if slices.Contains(known, name) {
		return nil
	}
	return d.errorAt(path, "unknown %s %q; %s", kind, name, suggest.Hint(name, known))
}

// maxSpecBytes bounds the text of a spec.
const maxSpecBytes = 8 << 20

// read decodes the text of a spec into target, refusing every unknown key.
func (d *document) read(r io.Reader, target *specText) error {
	var content strings.Builder
	data, err := io.ReadAll(io.LimitReader(textfile.Decode(io.TeeReader(r, &content)), maxSpecBytes+1))
	d.content = content.String()
	if err != nil {
		return &Error{d.file, 0, err.Error()}
	}
	if len(data) > maxSpecBytes {
		return &Error{d.file, 0, fmt.Sprintf("larger than the limit of %d MiB for a spec", maxSpecBytes>>20)}
	}
	text := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(strings.TrimSuffix(string(data), "\x1a"))
	if !utf8.ValidString(text) {
		before := text[:strings.IndexRune(text, utf8.RuneError)]
		return &Error{d.file, 1 + strings.Count(before, "\n"), "not valid UTF-8; save the spec as UTF-8"}
	}
	d.locator = locate(text)
	if d.locator.tooDeep > 0 {
		return &Error{d.file, d.locator.tooDeep, fmt.Sprintf("nested more than %d levels deep", maxDepth)}
	}
	var tree map[string]any
	if _, err := toml.Decode(text, &tree); err != nil {
		syntax, ok := errors.AsType[toml.ParseError](err)
		if !ok {
			return &Error{d.file, 0, err.Error()}
		}
		return &Error{d.file, syntax.Position.Line, syntax.Message + syntaxHint(syntax.Message)}
	}
	return d.decode(tree, reflect.ValueOf(target).Elem(), nil)
}

// syntaxHint returns the likely cause of a syntax error, to follow its message.
func syntaxHint(message string) string {
	switch {
	case strings.Contains(message, "escape"), strings.Contains(message, "hexadecimal digits after"):
		return "; write a path with / or in single quotes"
	case strings.Contains(message, `\u00a0`):
		return "; that is a no-break space, as copied from a page; type a plain one"
	case strings.Contains(message, "'`'"):
		return "; if this is the ``` around a code block, delete the line"
	case strings.ContainsAny(message, "“”‘’„"):
		return "; that is a curly quote, as copied from a page; type a straight one"
	}
	return ""
}
