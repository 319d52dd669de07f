package reports

import (
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
)

var awkward = []string{
	`a_b & <c> 50%`, `=1+1`, `Zürich ε Łódź`, `../../up`, `[x] *y* | #1`, `\input{x} ~^$`, `) show (`,
	"東京\x1b[31m\nline", `</td><script>x()</script>`, strings.Repeat("a very long name ", 8) + "1",
}

// awkwardInput uses every awkward text as a label and as a graph's name.
func awkwardInput() study.Study {
	var records []record.Record
	var columns []layout.Column
	for i, label := range awkward {
		for j, graph := range awkward {
			records = append(records, solved(graph, "file", label, 100+10*i+j, 1))
		}
		columns = append(columns, layout.Column{Formula: layout.Formula{Runs: label}, Bold: layout.Min})
	}
	all := strings.Join(awkward[:len(awkward)-1], " ")
	records[0] = ended(records[0], record.Error, all)
	about := layout.Common{Name: "../../Über & out", Caption: all, Notes: awkward}
	return study.Study{
		Experiment: record.Experiment{Name: all, Description: all, Records: records},
		Layout: layout.Layout{
			Tables: []layout.Table{{Common: about, Columns: columns}},
			Plots:  []layout.Plot{{Common: about, Series: columns, Title: awkward[0]}},
		},
	}
}

func TestTextStaysText(t *testing.T) {
	dir, printed := write(t, awkwardInput())
	const name = "Uber-out"
	if strings.Contains(printed, "\x1b") {
		t.Error("an escape sequence reached the terminal")
	}
	contains(t, read(t, dir, "tables", name+".md"), `| a\_b \& \<c\> 50% |`, `| \[x\] \*y\* \| \#1 |`)

	t.Run("csv", func(t *testing.T) {
		for _, sub := range []string{"tables", "plots"} {
			rows, err := csv.NewReader(strings.NewReader(read(t, dir, sub, name+".csv"))).ReadAll()
			if fields := slices.Concat(rows...); err != nil || slices.Contains(fields, "=1+1") || !slices.Contains(fields, "'=1+1") {
				t.Errorf("%s: %v, fields %q", sub, err, fields)
			}
		}
	})
	t.Run("svg", func(t *testing.T) {
		var text string
		for decoder := xml.NewDecoder(strings.NewReader(read(t, dir, "plots", name+".svg"))); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if data, ok := token.(xml.CharData); ok {
				text += string(data)
			}
		}
		contains(t, text, append(awkward[:7:7], "東京")...)
	})
	t.Run("pdf", func(t *testing.T) {
		pdf := filepath.Join("plots", name+".pdf")
		contains(t, tool(t, dir, "pdftotext", "-raw", pdf, "-"), append(awkward[:7:7], "[U+6771]")...)
		fonts := strings.Split(strings.TrimSpace(tool(t, dir, "pdffonts", pdf)), "\n")[2:]
		if len(fonts) != 1 || !regexp.MustCompile(`Identity-H +yes`).MatchString(fonts[0]) {
			t.Errorf("want one embedded font, got %q", fonts)
		}
	})
	t.Run("eps", func(t *testing.T) {
		tool(t, dir, "gs", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-sDEVICE=nullpage", filepath.Join("plots", name+".eps"))
	})
	t.Run("latex", func(t *testing.T) {
		tool(t, dir, "pdflatex", "-halt-on-error", "-no-shell-escape", "report.tex")
		contains(t, tool(t, dir, "pdftotext", "-raw", "report.pdf", "-"), "& <c> 50%", "=1+1", `\input{x}`, "[x] *y* | #1")
	})
	t.Run("html", func(t *testing.T) {
		page := read(t, dir, "report.html")
		contains(t, page, "a_b &amp; &lt;c&gt; 50%")
		if strings.Contains(page, "<script>x()") || strings.Contains(page, "<c>") || regexp.MustCompile(`src=|href="(\w+:|[./])`).MatchString(page) {
			t.Error("the page has markup from a label, or refers to something outside the report")
		}
	})
}
