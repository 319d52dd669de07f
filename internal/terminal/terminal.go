// Package terminal keeps names from files and logs from controlling the terminal
// on which they are shown.
package terminal

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"
)

// A filter spells out control characters on their way to a writer.
type filter struct {
	mu       sync.Mutex
	out      io.Writer
	previous byte
}

// NewFilter returns a writer to out that spells every control character but
// newline and tab as JSON does, such as \u001b. JSON so keeps its meaning.
func NewFilter(out io.Writer) io.Writer { return &filter{out: out} }

func (f *filter) Write(p []byte) (int, error) {
	const latin1Lead = 0xc2 // in UTF-8, the first byte of U+0080 to U+00BF
	f.mu.Lock()
	defer f.mu.Unlock()
	safe := make([]byte, 0, len(p))
	for _, b := range p {
		switch {
		case f.previous == latin1Lead && b >= 0x80 && b < 0xa0:
			safe = fmt.Appendf(safe[:max(len(safe)-1, 0)], `\u%04x`, b)
		case b < ' ' && b != '\n' && b != '\t' || b == 0x7f:
			safe = fmt.Appendf(safe, `\u%04x`, b)
		default:
			safe = append(safe, b)
		}
		f.previous = b
	}
	if _, err := f.out.Write(safe); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Unfiltered returns the writer behind a filter, and any other writer as it is.
func Unfiltered(w io.Writer) io.Writer {
	if f, ok := w.(*filter); ok {
		return f.out
	}
	return w
}

// Is reports whether w leads to a terminal.
func Is(w io.Writer) bool {
	file, ok := Unfiltered(w).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
