package expr

import (
	"strings"
	"testing"
)

func scope(name string, _ ...float64) Value {
	return map[string]Value{
		"2approx": Int(200), "HAS (avg)": Int(190), "paper.2approx": Int(100), "größe": Int(3),
		"rows": Int(300), "cols": Int(1500), "late": Missing("timeout"), "class": Text("grid"), "inf": Int(7),
	}[name]
}

func TestEval(t *testing.T) {
	for source, want := range map[string]Value{
		"1 + 2 * 3 - 4 / 8":         Number(6.5),
		"10 - 3 - 2":                Int(5),
		"-2 ^ 2":                    Int(-4),
		"2 ^ 3 ^ 2":                 Int(512),
		"1e3 + 2e-1 + .5 + 50%":     Number(1001.2),
		"2approx-paper.2approx":     Int(100),
		"`HAS (avg)` + größe + inf": Int(200),
		"ceil(((rows - 1) * (cols - 1) + 1) / 3)": Int(149401), // table 1 of the paper
		"round(8 / 7, 3)":                         Number(1.143),
		"max(1, 5, 3) + min(2, abs(-1))":          Int(6),
		"1 < 2 and not 2 < 1 or 1 > 2":            Bool(true),
		"if(class == 'grid', 'a b', 1)":           Text("a b"),
		"if(1 > 2, 3)":                            {},
		"if(1 < 2, 3, late)":                      Int(3),
		"first(late, 4)":                          Int(4),
		"1 - late / 2approx >= 5%":                Missing("timeout"),
		"1 / 0":                                   Missing("undefined"),
		"class + 1":                               Missing("not a number"),
	} {
		e, err := Parse(source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := e.Eval(scope); got != want {
			t.Errorf("%s = %+v, want %+v", source, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for source, want := range map[string]string{
		"":                        "missing at the end",
		"(1 + 2":                  `missing ")"`,
		"HAS avg":                 "backquotes",
		"a = b":                   `unexpected "="`,
		"1 + * 2":                 `unexpected "*"`,
		"1 < 2 < 3":               "do not chain",
		"ciel(1)":                 `did you mean "ceil"?`,
		"min(1)":                  "wrong number of arguments",
		"'open":                   "missing closing '",
		strings.Repeat("(", 5000): "at most 2000 bytes",
	} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", source, err, want)
		}
	}
}

// Whatever parses gives a finite value or a missing one.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"if(late > 1, `HAS (avg)`, 'x')", "-2approx^9e9%", "round(1, 999)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if e, err := Parse(source); err == nil {
			if v := e.Eval(scope); v.Number-v.Number != 0 {
				t.Errorf("%s = %v", source, v.Number)
			}
		}
	})
}
