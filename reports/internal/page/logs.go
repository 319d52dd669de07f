package page

import (
	"io"
	"os"
	"strings"

	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// logEnds returns the ends of as many logs as the page can bear, those of failed
// runs first, so that it says something when it travels alone.
func (c *catalog) logEnds() map[string]string {
	const budget, each = 2 << 20, 2000
	ends, used := map[string]string{}, 0
	root, err := os.OpenRoot(c.page.ResultsDir)
	if err != nil {
		return nil
	}
	defer root.Close()
	for _, failed := range []bool{true, false} {
		for _, r := range c.runs {
			if r.Log != "" && r.Status.Failed() == failed && used < budget {
				ends[r.Log] = fileEnd(root, r.Log, each)
				used += max(len(ends[r.Log]), each/10)
			}
		}
	}
	return ends
}

// fileEnd returns the last lines of a file, or "" if it cannot be read.
func fileEnd(root *os.Root, name string, most int64) string {
	info, err := root.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := root.Open(name)
	if err != nil {
		return ""
	}
	defer file.Close()
	text, _ := io.ReadAll(io.NewSectionReader(file, max(info.Size()-most, 0), most))
	lines := strings.Split(strings.TrimRight(string(text), "\r\n"), "\n")
	if info.Size() > most && len(lines) > 1 {
		lines[0] = "…"
	}
	for i, line := range lines {
		lines[i] = escape.Line(line)
	}
	return strings.Join(lines, "\n")
}
