package datasets

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/generate"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

type values = map[string]int64

// A generator makes the graphs of one class.
type generator struct {
	class   string
	version int // raise it whenever the same parameters give another graph
	params  []Param
	instant bool                                   // building is no slower than reading the cache
	size    func(p values) (vertices, edges int64) // approximate
	check   func(p values) error                   // what the ranges of params cannot say; may be nil
	mend    func(p values)                         // makes scaled values pass check; may be nil
	build   func(ctx context.Context, p values, o Options) (*labelled.Graph, error)
}

var seedParam = Param{Name: "seed", Summary: "seed of the random choices", Default: 1, Max: math.MaxInt64}

func sizeParam(name, summary string, least int64) Param {
	return Param{Name: name, Summary: summary, Required: true, Min: least, Max: graph.MaxVertices}
}

var generators = []generator{
	{
		class: "random", version: 1,
		params: []Param{
			sizeParam("n", "vertices, before the isolated ones are dropped", 3),
			{Name: "m", Summary: "edges, at most 3n-6", Required: true, Max: graph.MaxEdges},
			seedParam,
		},
		size: func(p values) (int64, int64) { return p["n"], p["m"] },
		check: func(p values) error {
			if most := 3*p["n"] - 6; p["m"] > most {
				return fmt.Errorf("a planar graph of %d vertices has at most %d edges, not %d", p["n"], most, p["m"])
			}
			return nil
		},
		mend: func(p values) { p["m"] = min(p["m"], 3*p["n"]-6) },
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.Random(int(p["n"]), int(p["m"]), uint64(p["seed"])), nil
		},
	},
	{
		class: "triangu", version: 2,
		params: []Param{sizeParam("n", "vertices", 1), seedParam},
		size:   func(p values) (int64, int64) { return p["n"], 3 * p["n"] },
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.Triangulated(int(p["n"]), uint64(p["seed"])), nil
		},
	},
	{
		class: "grid", version: 1, instant: true,
		params: []Param{sizeParam("rows", "rows of vertices", 1), sizeParam("cols", "columns of vertices", 1)},
		size: func(p values) (int64, int64) {
			n := p["rows"] * p["cols"]
			return n, 2*n - p["rows"] - p["cols"]
		},
		build: func(_ context.Context, p values, o Options) (*labelled.Graph, error) {
			return generate.Grid(int(p["rows"]), int(p["cols"]), o.Coordinates), nil
		},
	},
	{
		class: "synthroad", version: 2,
		params: []Param{sizeParam("n", "vertices, before crossings are inserted", 1), seedParam},
		size:   func(p values) (int64, int64) { return p["n"], p["n"] * 13 / 10 },
		build: func(ctx context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.SynthRoad(ctx, int(p["n"]), uint64(p["seed"]))
		},
	},
	{
		class: "delaunay", version: 1,
		params: []Param{sizeParam("n", "vertices", 1), seedParam},
		size:   func(p values) (int64, int64) { return p["n"], 3 * p["n"] },
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.Delaunay(int(p["n"]), uint64(p["seed"])), nil
		},
	},
	{
		class: "gnm", version: 1,
		params: []Param{
			sizeParam("n", "vertices", 1),
			{Name: "m", Summary: "edges, at most n(n-1)/2", Required: true, Max: graph.MaxEdges},
			seedParam,
		},
		size: func(p values) (int64, int64) { return p["n"], p["m"] },
		check: func(p values) error {
			if most := pairs(p["n"]); p["m"] > most {
				return fmt.Errorf("a simple graph of %d vertices has at most %d edges, not %d", p["n"], most, p["m"])
			}
			return nil
		},
		mend: func(p values) { p["m"] = min(p["m"], pairs(p["n"])) },
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.GNM(int(p["n"]), int(p["m"]), uint64(p["seed"])), nil
		},
	},
	{
		class: "regular", version: 1,
		params: []Param{sizeParam("n", "vertices", 1), sizeParam("d", "degree, below n", 0), seedParam},
		size:   func(p values) (int64, int64) { return p["n"], p["n"] * p["d"] / 2 },
		check: func(p values) error {
			switch n, d := p["n"], p["d"]; {
			case d >= n:
				return fmt.Errorf("a simple graph of %d vertices has degrees up to %d, not %d", n, n-1, d)
			case n*d%2 != 0:
				return fmt.Errorf("an odd degree, d = %d, needs an even n, not %d", d, n)
			}
			return nil
		},
		mend: func(p values) {
			p["n"] = max(p["n"], p["d"]+1)
			p["n"] += p["n"] * p["d"] % 2
		},
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.Regular(int(p["n"]), int(p["d"]), uint64(p["seed"])), nil
		},
	},
	{
		class: "social", version: 1,
		params: []Param{
			sizeParam("n", "vertices", 1),
			{Name: "d", Summary: "edges that a new vertex tries, on average", Default: 4, Min: 1, Max: 1000},
			seedParam,
		},
		size: func(p values) (int64, int64) { return p["n"], p["n"] * p["d"] },
		build: func(_ context.Context, p values, _ Options) (*labelled.Graph, error) {
			return generate.Social(int(p["n"]), int(p["d"]), uint64(p["seed"])), nil
		},
	},
}

func pairs(n int64) int64 { return n * (n - 1) / 2 }

func findGenerator(class string) (*generator, error) {
	var known []string
	for i, g := range generators {
		if g.class == class {
			return &generators[i], nil
		}
		known = append(known, g.class)
	}
	return nil, fmt.Errorf("unknown generator %q; %s", class, suggest.Hint(class, known))
}

// Generator returns the source of a generated graph. It refuses unknown,
// missing and impossible parameters, and graphs beyond the size limit.
func Generator(class string, params map[string]int64) (Source, error) {
	call, err := newCall(class, params)
	if err != nil {
		return Source{}, err
	}
	return Source{Builtin: call.String()}, nil
}

// A call is a generator with a valid value for each parameter.
type call struct {
	*generator
	values values
}

// parseCall reads "class:key=value,key=value".
func parseCall(text string) (call, error) {
	class, list, _ := strings.Cut(text, ":")
	given := values{}
	for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		key, number, _ := strings.Cut(item, "=")
		key = strings.TrimSpace(key)
		value, err := strconv.ParseInt(strings.ReplaceAll(strings.TrimSpace(number), "_", ""), 10, 64)
		if err != nil {
			return call{}, fmt.Errorf("%s: expected key=value with a whole number below 2^63, found %q", class, item)
		}
		if _, repeated := given[key]; repeated {
			return call{}, fmt.Errorf("%s: parameter %s is given twice", class, key)
		}
		given[key] = value
	}
	return newCall(class, given)
}

func newCall(class string, given values) (call, error) {
	g, err := findGenerator(class)
	if err != nil {
		return call{}, err
	}
	c := call{g, values{}}
	if err := c.bind(given); err != nil {
		return call{}, fmt.Errorf("%s: %w", class, err)
	}
	return c, nil
}

// bind checks the given values and stores them, with defaults for the rest.
func (c call) bind(given values) error {
	var known []string
	for _, p := range c.params {
		known = append(known, p.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if !slices.Contains(known, key) {
			return fmt.Errorf("unknown parameter %q; %s", key, suggest.Hint(key, known))
		}
	}
	for _, p := range c.params {
		value, ok := given[p.Name]
		switch {
		case !ok && p.Required:
			return fmt.Errorf("parameter %s (%s) is missing", p.Name, p.Summary)
		case !ok:
			value = p.Default
		case value < p.Min:
			return fmt.Errorf("%s must be at least %d, not %d", p.Name, p.Min, value)
		case value > p.Max:
			return fmt.Errorf("%s = %d exceeds the size limit of %d", p.Name, value, p.Max)
		}
		c.values[p.Name] = value
	}
	if n, m := c.size(c.values); n > graph.MaxVertices || m > graph.MaxEdges {
		return fmt.Errorf("%d vertices and %d edges exceed the size limit of %d vertices and %d edges",
			n, m, graph.MaxVertices, graph.MaxEdges)
	}
	if c.check != nil {
		return c.check(c.values)
	}
	return nil
}

// scaled returns the call that makes a graph of the same shape with about
// factor times the vertices.
func (c call) scaled(factor float64) (call, error) {
	v := maps.Clone(c.values)
	for _, p := range c.params {
		size := float64(v[p.Name])
		switch p.Name {
		case "n", "m":
			size *= factor
		case "rows", "cols":
			size *= math.Sqrt(factor)
		default:
			continue
		}
		v[p.Name] = max(p.Min, int64(math.Round(min(size, math.MaxInt32))))
	}
	if c.mend != nil {
		c.mend(v)
	}
	return newCall(c.class, v)
}

// String returns the canonical form that parseCall reads.
func (c call) String() string {
	var items []string
	for _, p := range c.params {
		items = append(items, fmt.Sprintf("%s=%d", p.Name, c.values[p.Name]))
	}
	return c.class + ":" + strings.Join(items, ",")
}

func (c call) stat() (Info, error) {
	n, m := c.size(c.values)
	return Info{Identity: identity("generator", c.String(), strconv.Itoa(c.version)), Vertices: n, Edges: m}, nil
}

func (c call) worthCaching() bool {
	n, _ := c.size(c.values)
	return !c.instant && n >= 20_000
}

func (c call) prepare(ctx context.Context, o Options) (*labelled.Graph, error) {
	return c.build(ctx, c.values, o)
}
