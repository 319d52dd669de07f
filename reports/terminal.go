package reports

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/page"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

const (
	briefLines = 200 // for all tables together
	briefRows  = 15  // of a table that is too long for them
)

// show prints the tables, or in brief those that fit, then what was found.
func show(report *page.Page, terminal io.Writer, brief bool) error {
	file, isFile := terminal.(*os.File)
	ansi := isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	var tables []*table.Table
	for _, section := range report.Sections {
		tables = append(tables, section.Tables...)
	}
	var out bytes.Buffer
	for _, t := range tables {
		if err := t.Print(&out, ansi); err != nil {
			return err
		}
	}
	if brief && lines(&out) > briefLines {
		out.Reset()
		if err := printWhatFits(&out, tables, ansi); err != nil {
			return err
		}
	}
	for _, section := range report.Sections {
		for _, finding := range section.Findings {
			if len(report.Sections) > 1 {
				finding = section.Name + ": " + finding
			}
			fmt.Fprintln(&out, escape.Line(finding))
		}
	}
	for _, warning := range report.Warnings {
		fmt.Fprintln(&out, "warning:", escape.Line(warning))
	}
	_, err := out.WriteTo(terminal)
	return err
}

func lines(b *bytes.Buffer) int { return bytes.Count(b.Bytes(), []byte("\n")) }

// printWhatFits prints tables within briefLines, and names the others.
func printWhatFits(out *bytes.Buffer, tables []*table.Table, ansi bool) error {
	var omitted []string
	for _, t := range tables {
		rows, before := len(t.Rows), out.Len()
		if rows > briefLines/3 { // it would crowd out the others
			rows = briefRows
		}
		if err := t.PrintRows(out, ansi, rows); err != nil {
			return err
		}
		if lines(out) > briefLines {
			out.Truncate(before)
			omitted = append(omitted, t.Name)
		}
	}
	if omitted != nil {
		fmt.Fprintf(out, "Not shown here, but in the report and with --verbose: %s.\n\n", measure.List(omitted, 12))
	}
	return nil
}
