package worker

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// connect gives cmd its streams through pipes of this package's own. Those of
// os/exec would make Wait last for as long as any orphan holds one open. Call
// finish once the program has been killed.
func connect(cmd *exec.Cmd, stdin *os.File, stdout, stderr io.Writer) (finish func(), err error) {
	outReader, outWriter, outErr := os.Pipe()
	errReader, errWriter, errErr := os.Pipe()
	if err := errors.Join(outErr, errErr); err != nil {
		return nil, err
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, outWriter, errWriter
	if stdout == stderr {
		cmd.Stdout = errWriter
	}
	var copiers sync.WaitGroup
	copiers.Go(func() { _, _ = io.Copy(stdout, outReader) })
	copiers.Go(func() { _, _ = io.Copy(stderr, errReader) })
	return func() {
		deadline := time.Now().Add(2 * time.Second) // in case a process escaped
		_, _ = outWriter.Close(), errWriter.Close()
		_, _ = outReader.SetReadDeadline(deadline), errReader.SetReadDeadline(deadline)
		copiers.Wait()
	}, nil
}

// A cappedBuffer refuses what would take it beyond its limit.
type cappedBuffer struct {
	text       []byte
	limit      int64
	overflowed atomic.Bool
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	if int64(len(b.text)+len(p)) > b.limit {
		b.overflowed.Store(true)
		return 0, errFlood
	}
	b.text = append(b.text, p...)
	return len(p), nil
}

// How much is kept of either end of a log, and of one that patterns are to search.
const (
	logEnd     = 64 << 10
	longLogEnd = 4 << 20
)

func firstLine(text []byte) string {
	line, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return string(line)
}

func lastLine(text []byte) string {
	text = bytes.TrimSpace(text)
	return string(text[bytes.LastIndexByte(text, '\n')+1:])
}

// quoteLine returns a line as the short, printable end of a reason.
func quoteLine(line string) string {
	const longest = 200
	if line == "" {
		return ""
	}
	if len(line) > longest {
		line = line[:longest] + "..."
	}
	return ": " + strings.Map(func(r rune) rune { return max(r, ' ') }, line)
}
