package experiments

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A sweep is the values that one parameter takes, written in a spec as a value,
// a list, or a range {from, to, step}.
type sweep []string

// UnmarshalTOML implements toml.Unmarshaler.
func (s *sweep) UnmarshalTOML(value any) error {
	switch value := value.(type) {
	case map[string]any:
		return s.appendRange(value)
	case []any:
		if len(value) == 0 {
			return errEmptyList
		}
		for _, element := range value {
			if err := s.UnmarshalTOML(element); err != nil {
				return err
			}
		}
	case float64:
		*s = append(*s, strconv.FormatFloat(value, 'f', -1, 64))
	case string, int64, bool:
		*s = append(*s, fmt.Sprint(value))
	default:
		return fmt.Errorf("want a value, a list or a range, not %s", describe(reflect.ValueOf(value)))
	}
	return nil
}

// appendRange steps in exact decimals, so that 0.1 to 0.3 ends at 0.3.
func (s *sweep) appendRange(table map[string]any) error {
	keys := []string{"from", "to", "step"}
	numbers := map[string]*big.Rat{"step": big.NewRat(1, 1)}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		if !slices.Contains(keys, key) {
			return fmt.Errorf("unknown key %q in a range; %s", key, suggest.Hint(key, keys))
		}
		switch number := table[key].(type) {
		case int64, float64:
			numbers[key], _ = new(big.Rat).SetString(fmt.Sprint(number))
		default:
			numbers[key] = nil
		}
	}
	from, to, step := numbers["from"], numbers["to"], numbers["step"]
	if from == nil || to == nil || step == nil {
		return errors.New("a range is { from = 1, to = 9, step = 2 }, with numbers; step is optional")
	}
	if step.Sign() == 0 || to.Cmp(from)*step.Sign() < 0 {
		return errors.New("the range's step never leads from its start to its end")
	}
	span := new(big.Rat).Sub(to, from)
	steps, _ := span.Quo(span, step).Float64()
	if steps+float64(len(*s)) >= MaxRuns {
		return fmt.Errorf("the range has too many values; a spec has at most %d runs", MaxRuns)
	}
	fromDigits, _ := from.FloatPrec()
	stepDigits, _ := step.FloatPrec()
	for range int(steps) + 1 {
		text := from.FloatString(max(fromDigits, stepDigits))
		if strings.Contains(text, ".") {
			text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		}
		*s = append(*s, text)
		from.Add(from, step)
	}
	return nil
}

// distinct returns values without those that came before.
func distinct[S ~[]E, E comparable](values S) S {
	seen := map[E]bool{}
	return slices.DeleteFunc(slices.Clone(values), func(value E) bool {
		repeated := seen[value]
		seen[value] = true
		return repeated
	})
}

// A grid gives each of several parameters a sweep.
type grid map[string]sweep

func (g grid) names() []string { return slices.Sorted(maps.Keys(g)) }

// size returns the number of combinations, as a float since it may be vast.
func (g grid) size() float64 {
	size := 1.0
	for _, values := range g {
		size *= float64(len(values))
	}
	return size
}

// String returns the grid as "r=20..60,variant=minimal".
func (g grid) String() string {
	pairs := g.names()
	for i, name := range pairs {
		values := g[name]
		pairs[i] += "=" + values[0]
		if len(values) > 1 {
			pairs[i] += ".." + values[len(values)-1]
		}
	}
	return strings.Join(pairs, ",")
}

// indices yields every choice of values, as an index for each parameter in order
// of name. The last varies fastest.
func (g grid) indices() iter.Seq[[]int] {
	names := g.names()
	return func(yield func([]int) bool) {
		for rank := range int(g.size()) {
			indices := make([]int, len(names))
			for i, name := range slices.Backward(names) {
				indices[i] = rank % len(g[name])
				rank /= len(g[name])
			}
			if !yield(indices) {
				return
			}
		}
	}
}

// choose returns the values that indices stand for.
func (g grid) choose(indices []int) map[string]string {
	choice := make(map[string]string, len(g))
	for i, name := range g.names() {
		choice[name] = g[name][indices[i]]
	}
	return choice
}

// A duration is a positive time written with its unit.
type duration time.Duration

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *duration) UnmarshalText(text []byte) error {
	const longest = 365 * 24 * time.Hour
	parsed, err := time.ParseDuration(strings.ReplaceAll(string(text), " ", ""))
	if err != nil || parsed <= 0 || parsed > longest {
		return fmt.Errorf(`want a positive time of at most a year with its unit, such as "30s" or "1h30m", not %q`, text)
	}
	*d = duration(parsed)
	return nil
}

// A count is a positive whole number.
type count int

// UnmarshalTOML implements toml.Unmarshaler.
func (c *count) UnmarshalTOML(value any) error {
	if text, quoted := value.(string); quoted {
		return fmt.Errorf("want a whole number without quotes, not %q", text)
	}
	n, _ := value.(int64)
	if n < 1 || n > MaxRuns {
		return fmt.Errorf("want a whole number from 1 to %d", MaxRuns)
	}
	*c = count(n)
	return nil
}

// A seedList is a sweep of distinct seeds.
type seedList []uint64

// UnmarshalTOML implements toml.Unmarshaler.
func (s *seedList) UnmarshalTOML(value any) error {
	var texts sweep
	if err := texts.UnmarshalTOML(value); err != nil {
		return err
	}
	for _, text := range texts {
		var one seed
		if err := one.UnmarshalText([]byte(text)); err != nil {
			return err
		}
		*s = append(*s, uint64(one))
	}
	*s = distinct(*s)
	return nil
}

// A seed is one seed.
type seed uint64

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *seed) UnmarshalText(text []byte) error {
	number, err := strconv.ParseUint(string(text), 10, 64)
	if err != nil {
		return fmt.Errorf("a seed is a whole number from 0 up, not %q", text)
	}
	*s = seed(number)
	return nil
}

// An omittable table may be written as false, to leave its entry out.
type omittable interface{ omit(bool) }

// An omission makes the struct that embeds it omittable.
type omission struct{ omitted bool }

func (o *omission) omit(omitted bool) { o.omitted = omitted }
