package table

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// terminalRows is the most rows printed; the files have them all.
const terminalRows = 200

// filler stands for a space that the table's writer must not trim. It is a blank
// Braille pattern.
const filler = "\u2800"

// Print writes t for a terminal. Without ANSI styles, a star marks the best
// value and underscores mark italics.
func (t *Table) Print(w io.Writer, ansi bool) error { return t.PrintRows(w, ansi, terminalRows) }

// PrintWhole writes every row of t, without ANSI styles.
func (t *Table) PrintWhole(w io.Writer) error { return t.PrintRows(w, false, len(t.Rows)) }

// PrintRows is Print for at most so many rows, and the summary.
func (t *Table) PrintRows(w io.Writer, ansi bool, most int) error {
	var b bytes.Buffer
	b.WriteString(escape.Line(strings.TrimSuffix(t.Name+": "+t.Caption, ": ")) + "\n")
	var headings []string
	var alignment tw.CellAlignment
	grouped := t.Groups() != nil
	for _, c := range t.Columns {
		align := tw.AlignLeft
		if c.Numeric {
			align = tw.AlignRight
		}
		heading := escape.Line(c.Heading)
		if grouped {
			heading = cmp.Or(escape.Line(c.Group), filler) + "\n" + heading
		}
		headings, alignment.PerColumn = append(headings, heading), append(alignment.PerColumn, align)
	}
	writer := tablewriter.NewTable(&b,
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(alignment), tablewriter.WithRowAlignmentConfig(alignment))
	writer.Header(headings)
	rows := slices.Concat(t.Rows[:min(len(t.Rows), most)], t.Summary)
	ends := t.longestEnds(rows)
	for _, row := range rows {
		texts := make([]string, len(row))
		for i, cell := range row {
			texts[i] = terminalText(cell, ansi)
			if ends[i].aligns(cell) {
				texts[i] += strings.Repeat(filler, ends[i].length-endOf(cell).length)
			}
		}
		if err := writer.Append(texts); err != nil {
			return err
		}
	}
	if err := writer.Render(); err != nil {
		return err
	}
	if more := len(t.Rows) - most; more > 0 {
		fmt.Fprintf(&b, "%d more rows are in tables/%s.md.\n", more, t.Name)
	}
	for _, note := range t.Notes {
		b.WriteString(escape.Line(note) + "\n")
	}
	b.WriteByte('\n')
	_, err := io.WriteString(w, strings.ReplaceAll(b.String(), filler, " "))
	return err
}

func terminalText(cell Cell, ansi bool) string {
	text := escape.Line(cell.String())
	switch {
	case cell.Bold && ansi:
		return "\x1b[1m" + text + "\x1b[0m"
	case cell.Italic && ansi:
		return "\x1b[3m" + text + "\x1b[0m"
	case cell.Bold:
		return "*" + text
	case cell.Italic:
		return "_" + text + "_"
	}
	return text
}

// Markdown returns t as a GitHub-flavoured table. It is not padded, so that it
// takes one pass however many rows there are.
func (t *Table) Markdown() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "**%s.** %s\n\n", escape.Markdown(t.Name), escape.Markdown(t.Caption))
	rule := ""
	for _, c := range t.Columns {
		b.WriteString("| " + escape.Markdown(c.FullHeading()) + " ")
		if c.Numeric {
			rule += "|--:"
		} else {
			rule += "|:--"
		}
	}
	b.WriteString("|\n" + rule + "|\n")
	for _, row := range slices.Concat(t.Rows, t.Summary) {
		for _, cell := range row {
			emphasis := ""
			if cell.Bold {
				emphasis += "**"
			}
			if cell.Italic {
				emphasis += "*"
			}
			b.WriteString("| " + emphasis + escape.Markdown(cell.String()) + emphasis + " ")
		}
		b.WriteString("|\n")
	}
	if len(t.Notes) > 0 {
		b.WriteByte('\n')
	}
	for _, note := range t.Notes {
		b.WriteString("- " + escape.Markdown(note) + "\n")
	}
	return b.Bytes()
}

// CSV returns t with its numbers unrounded. Intervals and remarks, if there are
// any, move to the last columns, so that numbers stay numbers.
func (t *Table) CSV() []byte {
	rows := slices.Concat(t.Rows, t.Summary)
	remarked := slices.ContainsFunc(rows, func(row []Cell) bool {
		return slices.ContainsFunc(row, func(c Cell) bool { return c.Remark != "" || c.Starved })
	})
	headings := t.distinctHeadings()
	var b bytes.Buffer
	writer := csv.NewWriter(&b)
	write := func(fields []string, last string) {
		if remarked {
			fields = append(fields, escape.CSV(last))
		}
		_ = writer.Write(fields) // a buffer cannot fail
	}
	fields := make([]string, len(headings), len(headings)+1)
	for i, heading := range headings {
		fields[i] = escape.CSV(heading)
	}
	var bounded []int // the columns with intervals
	for i, heading := range headings {
		if slices.ContainsFunc(rows, func(row []Cell) bool { return row[i].Interval != nil }) {
			bounded, fields = append(bounded, i), append(fields, escape.CSV(heading+" low"), escape.CSV(heading+" high"))
		}
	}
	write(fields, "remarks")
	for _, row := range rows {
		var remarks []string
		for i, cell := range row {
			switch cell.Value.Kind {
			case expr.KindNumber:
				fields[i] = escape.CSVNumber(cell.Value.Number)
				if cell.cost {
					fields[i] = escape.ExactNumber(cell.Value.Number)
				}
			case expr.KindMissing, expr.KindText:
				fields[i] = escape.CSV(cell.Value.Text)
			default:
				fields[i] = escape.CSV(cell.Text)
			}
			if cell.Remark != "" {
				remarks = append(remarks, headings[i]+": "+cell.Remark)
			}
			if cell.Starved {
				remarks = append(remarks, headings[i]+": starved")
			}
		}
		fields = fields[:len(headings)]
		for _, i := range bounded {
			if interval := row[i].Interval; interval != nil {
				fields = append(fields, escape.CSVNumber(interval.Low), escape.CSVNumber(interval.High))
			} else {
				fields = append(fields, "", "")
			}
		}
		write(fields, strings.Join(remarks, "; "))
	}
	writer.Flush()
	return b.Bytes()
}

// distinctHeadings puts before a repeated heading, such as "published", the
// nearest unrepeated one on its left.
func (t *Table) distinctHeadings() []string {
	count := map[string]int{}
	for _, c := range t.Columns {
		count[c.FullHeading()]++
	}
	var headings []string
	owner := ""
	for _, c := range t.Columns {
		if heading := c.FullHeading(); count[heading] == 1 {
			owner, headings = heading+" ", append(headings, heading)
		} else {
			headings = append(headings, owner+heading)
		}
	}
	return headings
}
