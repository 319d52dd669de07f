package algorithms

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A Param describes one parameter of an algorithm.
type Param struct {
	Name    string
	Summary string
	Default string // empty if the parameter has no effect unless given

	parse func(text string) (canonical string, err error)
}

// values maps parameter names to checked values in canonical form.
type values map[string]string

func (v values) has(name string) bool { return v[name] != "" }

// integer returns a whole-number parameter, or 0 if it is not set.
func (v values) integer(name string) int {
	n, _ := strconv.Atoi(v[name])
	return n
}

// number returns a real parameter, or 0 if it is not set.
func (v values) number(name string) float64 {
	x, _ := strconv.ParseFloat(v[name], 64)
	return x
}

func positiveInteger(text string) (string, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || n < 1 {
		return "", fmt.Errorf("want a whole number from 1 to %d", math.MaxInt32)
	}
	return strconv.FormatInt(n, 10), nil
}

var positiveNumber = numberUpTo(1e9)

func numberUpTo(largest float64) func(string) (string, error) {
	return func(text string) (string, error) {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || !(x > 0 && x <= largest) {
			return "", fmt.Errorf("want a number above 0 and at most %.0f", largest)
		}
		return strconv.FormatFloat(x, 'f', -1, 64), nil
	}
}

func oneOf(choices ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		if !slices.Contains(choices, text) {
			return "", fmt.Errorf("unknown value; %s", suggest.Hint(text, choices))
		}
		return text, nil
	}
}

// A ParamError reports an unknown parameter or an unusable value.
type ParamError struct {
	Algorithm string
	Param     string
	Reason    string
}

func (e *ParamError) Error() string { return e.Algorithm + ": " + e.Reason }

// Resolve checks params and returns them in canonical form with the defaults
// filled in, so that two spellings of one configuration compare equal. Its
// error is a *ParamError.
func (a Algorithm) Resolve(params map[string]string) (map[string]string, error) {
	names := make([]string, len(a.Params))
	for i, p := range a.Params {
		names[i] = p.Name
	}
	resolved := values{}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, &ParamError{a.Name, name, fmt.Sprintf("unknown parameter %q; %s", name, suggest.Hint(name, names))}
		}
		canonical, err := a.Params[i].parse(params[name])
		if err != nil {
			return nil, &ParamError{a.Name, name, fmt.Sprintf("%s = %q: %v", name, params[name], err)}
		}
		resolved[name] = canonical
	}
	given := maps.Clone(resolved)
	for _, p := range a.Params {
		if !resolved.has(p.Name) && p.Default != "" {
			resolved[p.Name] = p.Default
		}
	}
	if a.reconcile != nil {
		if param, reason := a.reconcile(given, resolved); reason != "" {
			return nil, &ParamError{a.Name, param, reason}
		}
	}
	return resolved, nil
}
