package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// numbersPreamble defines \fvs. It is expandable, and its arguments are taken
// letter by letter, so a name may have underscores and the like.
const numbersPreamble = `% \fvs{TABLE}{ROW}{COLUMN} is a cell of a table, by its row's label and its column's id.
\def\fvs#1#2#3{\ifcsname fvs:\detokenize{#1:#2:#3}\endcsname
  \csname fvs:\detokenize{#1:#2:#3}\expandafter\endcsname
  \else\fvsunknown{#1}{#2}{#3}\fi}
\protected\def\fvsunknown#1#2#3{\PackageError{fvsbench}{No cell in table '\detokenize{#1}', row '\detokenize{#2}', column '\detokenize{#3}'}
  {numbers.tex lists all cells.}\textbf{??}}
\def\fvsdefine#1#2#3{\expandafter\def\csname fvs:\detokenize{#1:#2:#3}\endcsname}
`

// numberedRows is the most rows of a table, besides its summary, that go into
// numbers.tex. TeX's memory for names is fixed.
const numberedRows = 2000

// Numbers returns the LaTeX file that defines \fvs for the cells of tables.
func Numbers(tables []*Table) []byte {
	b := bytes.NewBufferString(numbersPreamble)
	for _, t := range tables {
		t.defineNumbers(b)
	}
	return b.Bytes()
}

// name returns what a cell contributes to the name of its row.
func (c Cell) name() string { return cmp.Or(c.key, c.Text) }

func (t *Table) defineNumbers(b *bytes.Buffer) {
	keys := min(max(t.keys, 1), len(t.Columns))
	rows := slices.Concat(t.Rows[:min(len(t.Rows), numberedRows)], t.Summary)
	var rowNames, columnNames [][]string
	for _, row := range rows {
		var labels []string
		for _, cell := range row[:keys] {
			labels = append(labels, cell.name())
		}
		labels = slices.DeleteFunc(labels, func(label string) bool { return label == "" })
		names := []string{strings.Join(labels, ", ")}
		if id := row[0].Value.Text; id != "" && row[0].key == "" { // a graph's full name
			names = append(names, strings.Join(append([]string{id}, labels[min(1, len(labels)):]...), ", "))
		}
		rowNames = append(rowNames, names)
	}
	for _, c := range t.Columns[keys:] {
		columnNames = append(columnNames, []string{cmp.Or(c.ID, c.FullHeading())})
	}
	rowNames, columnNames = spellings(rowNames), spellings(columnNames)

	for i, row := range rows {
		for j, cell := range row[keys:] {
			for _, value := range t.numbersOf(cell) {
				for _, rowName := range rowNames[i] {
					for _, columnName := range columnNames[j] {
						fmt.Fprintf(b, "\\fvsdefine{%s}{%s}{%s}{%s}\n", t.Name, rowName, columnName+value.suffix, value.text)
					}
				}
			}
		}
	}
}

// A number is a cell's value, or an end of its interval, as LaTeX.
type number struct{ suffix, text string }

// numbersOf keeps the marks of failed runs, so that prose cannot hide them.
func (t *Table) numbersOf(cell Cell) []number {
	if !cell.Value.Numeric() {
		return []number{{"", t.markup.LaTeX(cell.Text)}}
	}
	text := cell.Text
	if cell.Remark != "" && !strings.HasPrefix(cell.Remark, "n=") {
		text += " (" + cell.Remark + ")"
	}
	numbers := []number{{"", latexNumber(text)}}
	if i := cell.Interval; i != nil {
		show := func(x float64) string {
			return latexNumber(formatNumber(x, endOf(cell).decimals, strings.HasSuffix(cell.Text, "%")))
		}
		numbers = append(numbers, number{".low", show(i.Low)}, number{".high", show(i.High)})
	}
	return numbers
}

var (
	keyboard    = strings.NewReplacer("×", "x")
	safe        = strings.NewReplacer("#", `\#`, "%", `\%`)
	backslashed = strings.NewReplacer("#", `\#`, "%", `\%`, "&", `\&`, "_", `\_`)
)

// spellings returns the ways in which an author can type the names of each row
// or column. Those that share a name are told apart as name/1, name/2 and so on,
// and the bare name stays unknown.
func spellings(names [][]string) [][]string {
	uses, seen := map[string]int{}, map[string]int{}
	for i := range names {
		var forms []string
		for _, name := range names[i] {
			name = escape.Line(name)
			typed := keyboard.Replace(name)
			forms = append(forms, name, typed, backslashed.Replace(name), backslashed.Replace(typed), safe.Replace(typed))
		}
		slices.Sort(forms)
		names[i] = slices.DeleteFunc(slices.Compact(forms), untypable)
		for _, name := range names[i] {
			uses[name]++
		}
	}
	for _, forms := range names {
		for i, name := range forms {
			if uses[name] > 1 {
				seen[name]++
				forms[i] += "/" + strconv.Itoa(seen[name])
			}
		}
	}
	return names
}

// untypable reports whether a name would not stay one argument of a macro.
func untypable(name string) bool {
	bare := strings.NewReplacer(`\\`, "", `\%`, "", `\$`, "", "$", "").Replace(name)
	return strings.Contains(bare, "%") || strings.Contains(name, "^^") || layout.LaTeXMistake(bare) != "" || strings.Contains(name, `\par`)
}
