package datasets

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/textfile"
)

func TestRoadIsKnownByItsContent(t *testing.T) {
	const (
		arcs    = "p sp 4 4\na 1 3 7\na 3 1 7\na 2 4 7\na 4 2 7\n"
		edges   = "p tw 4 2\n1 3\n2 4\n"
		points  = "v 1 0 0\nv 2 2 0\nv 3 2 2\nv 4 0 2\n"
		moved   = "v 1 0 0\nv 2 3 0\nv 3 2 2\nv 4 0 2\n"
		rewired = "p sp 4 2\na 1 2 7\na 3 4 7\n"
	)
	file := func(path, content string) remoteFile {
		f := remoteFile{Path: path, SHA256: "of an archive", URLs: []string{"https://example.org/" + path}}
		if content != "" {
			f.Unpacked = fmt.Sprintf("%x", sha256.Sum256([]byte(content)))
		}
		return f
	}
	road := published{name: "X", format: "dimacs", vertices: 5, edges: 4, parts: []part{
		{file("d/X.gr.gz", ""), file("s/Y.gr.xz", edges)}, {file("d/X.co.gz", points)},
	}}
	for _, c := range []struct {
		files         map[string]string
		note, refusal string
	}{
		{files: map[string]string{"s/Y.gr": edges, "d/X.co": points}},
		{files: map[string]string{"Y.gr.zst": edges, "X.co.xz": points}},
		{files: map[string]string{"X.gr": rewired, "Y.gr": edges, "X.co": points}},
		{files: map[string]string{"d/X.gr.gz": arcs, "X.co": points}, note: "no checksum"},
		{files: map[string]string{"X.gr": rewired, "X.co": points}, refusal: "X.gr is altered"},
		{files: map[string]string{"X.gr.gz": "<html>", "X.co": points}, refusal: "X.gr.gz is altered"},
		{files: map[string]string{"Y.gr": edges, "X.co.gz": moved}, refusal: "X.co.gz has SHA-256"},
	} {
		o := isolated(t)
		for name, content := range c.files {
			var packed strings.Builder
			if err := textfile.Pack(&packed, name, func(w io.Writer) error { _, err := io.WriteString(w, content); return err }); err != nil {
				t.Fatal(err)
			}
			mustWrite(t, filepath.Join(o.DataDir, name), packed.String())
		}
		switch g, err := road.prepare(t.Context(), o); {
		case c.refusal != "":
			if !errors.As(err, new(*UnavailableError)) || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%v: got error %v, want %q", c.files, err, c.refusal)
			}
		case err != nil || (c.note == "") != (g.Notes == nil) || !strings.Contains(fmt.Sprint(g.Notes), c.note):
			t.Errorf("%v: got %v, %v", c.files, g, err)
		}
	}
}

func TestDownloadAdviceListsEverySource(t *testing.T) {
	o := isolated(t)
	var failures []*UnavailableError
	for _, name := range []string{"NY", "FLA", "W"} {
		failure, _ := errors.AsType[*UnavailableError](Fetch(t.Context(), Source{Builtin: name}, o))
		failures = append(failures, failure)
	}
	advice, list := DownloadAdvice(failures, o), filepath.Join(o.CacheDir, "missing-urls.txt")
	for _, want := range []string{"diag.uniroma1.it", "web.archive.org", "raw.githubusercontent.com", "wget", "curl", list, o.DataDir} {
		if !strings.Contains(advice, want) || strings.Count(advice, "\n") > 5 {
			t.Errorf("want a few lines with %q, got %s", want, advice)
		}
	}
	if urls := strings.Fields(string(must(os.ReadFile(list)))); len(urls) != 14 {
		t.Errorf("the list holds %v", urls)
	}
}
