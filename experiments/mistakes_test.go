package experiments_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/experiments"
)

// blamed marks the line that the error about a spec must name.
const blamed = " # here"

const (
	valid    = oneGrid + greedy
	hybrid   = oneGrid + "[[algorithms]]\nname = 'hybrid'\n"
	improver = "[[algorithms]]\nname = 'has'\n"
	command  = oneGrid + "[[algorithms]]\ncommand = ['x', '{a}']\n"
)

var mistakes = []struct{ text, reason string }{
	{"timout = '1s' # here\n" + valid, `did you mean "timeout"`},
	{"Timeout = '1s' # here\n" + valid, `did you mean "timeout"`},
	{"timeout = 10 # here\n" + valid, "with its unit"},
	{"timeout = '-1s' # here\n" + valid, "positive"},
	{"memory = '8 gigs' # here\n" + valid, `"8GiB"`},
	{"memory = 8 # here\n" + valid, "with its unit"},
	{"seeds = [1, -2] # here\n" + valid, "whole number"},
	{"threads = 0 # here\n" + valid, "from 1"},
	{"threads = '2' # here\n" + valid, "without quotes"},
	{"threads =\u00a02 # here\n" + valid, "no-break space"},
	{"```toml # here\n" + valid + "```", "code block"},
	{"name = “x” # here\n" + valid, "curly quote"},
	{"name = 5 # here\n" + valid, "want text in quotes"},
	{"name = 'Z\xfcrich' # here\n" + valid, "UTF-8"},
	{"\nname = \"C:\\graphs\" # here\n" + valid, "single quotes"},
	{"description = '''\n[[graphs]]\n\"'''\nnamme = 'x' # here\n" + valid, `did you mean "name"`},
	{"a = " + strings.Repeat("{a=", 9999) + blamed, "nested"},
	{"include = [\n'r-sweep',\n't-swep', # here\n]", `did you mean "t-sweep"`},
	{"include = ['r-sweep']\ntimeout = '1s' # here", "no effect"},
	{"[quick]\nscale = 2 # here\n" + valid, "at most 1"},
	{"[slurm]\npartiton = 'x' # here\n" + valid, `did you mean "partition"`},
	{"[[graphs]] # here\nclass = 'grid'", "no [[algorithms]]"},
	{greedy + "[graphs] # here\nclass = 'grid'", "[[graphs]]"},
	{oneGrid + "[[algorithm]] # here\nname = 'has'", `did you mean "algorithms"`},

	{valid + "[[graphs]]\nclass = 'gird' # here\n" + oneGrid, `did you mean "grid"`},
	{valid + "[[graphs]] # here\nnames = ['NY']", "need a class"},
	{valid + "[[graphs]]\nclass = 'road'\nnames = [\n'NY',\n'CLO', # here\n]", `did you mean "COL"`},
	{valid + "[[graphs]]\nclass = 'road'\nnames = ['grid1'] # here", `of class "grid"`},
	{valid + "[[graphs]]\nclass = 'road'\nname = ['NY'] # here", `did you mean "names"`},
	{valid + "[[graphs]]\nclass = 'road'\nnames = [] # here", "empty"},
	{valid + "[[graphs]]\nclass = 'road'\nmultigraph = true # here", "unknown key"},
	{valid + "[[graphs]]\nclass = 'grid'\nrows = 3\ncolls = 3 # here", `did you mean "cols"`},
	{valid + "[[graphs]]\nclass = 'grid'\nrows = 3\ncols = 2.5 # here", "whole number"},
	{valid + "[[graphs]] # here\nclass = 'grid'\nrows = 3", "cols"},
	{valid + "[[graphs]]\nclass = 'grid'\nquick = { rowz = 3 } # here", `did you mean "rows"`},
	{valid + "[[graphs]]\nclass = 'file'\npaths = ['absent/*.gr'] # here", "no file matches"},
	{valid + "[[graphs]]\nclass = 'file'\npaths = ['spec.go']\nformat = 'metsi' # here", `did you mean "metis"`},
	{greedy + oneGrid + "random_weights = [1, 100] # here", "{ from = 1, to = 100 }"},
	{greedy + oneGrid + "random_weights = '9..3' # here", "not 9 to 3"},
	{greedy + oneGrid + "weight_seed = 2 # here", "needs random_weights"},
	{greedy + oneGrid + "weights = 'absent.txt' # here", "no file matches"},
	{greedy + oneGrid + "weights = 'spec.go'\nrandom_weights = '1..2' # here", "not from several"},
	{greedy + oneGrid + "weights_from = 'cost' # here", "unknown key"},
	{greedy + "[[graphs]]\nclass = 'file'\npaths = 'spec.go'\nnames = ['a', 'b'] # here", "one attribute"},
	{oneGrid + "random_weights = '1..2'\n[[algorithms]]\nname = 'has' # here", "has takes no weights"},

	{valid + "[[algorithms]]\nname = 'hybird' # here\n" + greedy, `did you mean "hybrid"`},
	{valid + "[[algorithms]] # here\nlabel = 'x'", "either a name or a command"},
	{valid + "label = 'x'\n" + greedy + "label = 'x' # here", "used twice"},
	{valid + "time_limit = '1s' # here", "takes timeout"},
	{valid + "grace = '1s' # here", "only to a command"},
	{valid + "build = ['make'] # here", "only to a command"},
	{valid + "metrics.nodes = '(.)' # here", "only to a command"},
	{valid + "repeats = 0 # here", "from 1"},
	{"solutions = 'bets' # here\n" + valid, `did you mean "best"`},
	{command + "certificates = true # here", "{certificate}"},
	{command + "build = '' # here", "needs a program"},
	{command + "metrics.nodes = 'nodes: [0-9]+' # here", "one group"},
	{command + "[algorithms.metrics]\na = '(.)'\nb = '(.' # here", "missing closing"},
	{command + "metrics = { 'b-b' = '(.)' } # here", "cannot name a metric"},
	{command + "trace = '(.) (.)' # here", "(?<seconds>"},
	{valid + "graphs = ['grid2'] # here", `did you mean "grid1"`},
	{valid + "classes = ['raod'] # here", `did you mean "road"`},
	{valid + "class.gird.timeout = '1s' # here", `did you mean "grid"`},
	{hybrid + "[algorithms.params]\nfrequncy = 3 # here", `did you mean "frequency"`},
	{hybrid + "params.frequency = [3, 0] # here", "whole number"},
	{hybrid + "params.frequency = { form = 1, to = 3 } # here", `did you mean "from"`},
	{hybrid + "params.frequency = { from = 1, to = 3, step = 0 } # here", "never leads"},
	{hybrid + "params.frequency = { from = 3, to = 1 } # here", "never leads"},
	{hybrid + "params.frequency = { from = 1, to = inf } # here", "with numbers"},
	{hybrid + "[algorithms.class.road]\nparams = { r = 3 } # here", "unknown parameter"},
	{hybrid + "[algorithms.quick]\nparams = { r = 3 } # here", "unknown parameter"},
	{hybrid + "params.frequency = 3\nstop_on_failure = 'frequncy' # here", `did you mean "frequency"`},
	{oneGrid + "[[algorithms]]\nname = 'auto'\ntimeout = '1s'\ntime_limit = '1s' # here", "below the timeout"},
	{oneGrid + "[[algorithms]]\ncommand = ['x',\n'--in={grpah}'] # here", `did you mean "graph"`},
	{command + "params.a = 1\nparams.b = 1 # here", "no placeholder {b}"},
	{command + "params.a = 1\ninput = 'dimax' # here", `did you mean "dimacs"`},
	{hybrid + "settings = [\n{ frequency = 2 },\n{ frequency = 0 }, # here\n]", "whole number"},
	{hybrid + "settings = [\n{ frequency = 2 },\n3, # here\n]", "want a table"},
	{hybrid + "params.frequency = 1\nsettings = [{ frequency = 2 }] # here", "both settings and params"},
	{command + "settings = [\n{ a = 1 },\n{}, # here\n]", "no value for {a}"},
	{hybrid + "sample = 0 # here", "from 1"},
	{hybrid + "sample_seed = -1 # here", "from 0 up"},
	{valid + "graphs = ['road*'] # here", "unknown graph"},
	{valid + "env.A = '1' # here", "only to a command"},
	{command + "params.a = 1\nenv.A = '{thread}' # here", `did you mean "threads"`},
	{command + "params.a = 1\nenv.'A=B' = 1 # here", "cannot be a variable"},
	{command + "params.a = 1\nenv.A = [1, 2] # here", "want one"},

	{valid + "certificates = true\nkernel = true # here", "both kernel and certificates"},
	{valid + "kernel.without = ['rule66'] # here", `did you mean "rule6"`},
	{valid + "kernel = 'yes' # here", "want true, false or a table"},
	{valid + improver + "initial = '2aprox' # here", `did you mean "2approx"`},
	{hybrid + greedy + "initial = 'hybrid' # here", "2approx cannot start from"},
	{oneGrid + improver + "initial = 'has' # here", "its own solution"},
	{oneGrid + improver + "label = 'a'\ninitial = 'b'\n" + improver + "label = 'b'\ninitial = 'a' # here", "its own solution"},
	{valid + "quick = false\n" + improver + "initial = '2approx' # here", "quick = false"},
	{hybrid + "params.frequency = [1, 2]\n" + improver + "initial = 'hybrid' # here", "several parameter values"},
	{valid + "graphs = 'grid1'\n" + improver + "initial = '2approx' # here\n[[graphs]]\nclass = 'pace'", "does not run on pace1"},
	{oneGrid + improver + "label = 'a'\nseeds = [1, 2]\n" + improver + "seeds = [2, 3]\ninitial = 'a' # here", "no run with the seed 3"},
	{valid + "[[algorithms]]\ncommand = ['x']\ninitial = '2approx' # here", "{initial}"},
	{valid + "[[algorithms]]\ncommand = ['x', '{initial}'] # here", "needs initial"},

	{valid + "[[tables]]\nname = 't'\ncolumns = [\n{ runs = '2approx' },\n{ rnus = '2approx' }, # here\n]", `did you mean "runs"`},
	{valid + "[[tables]]\nname = 't'\n[[tables.columns]]\nruns = '2approx'\n[[tables]]\nname = 'u'\n[[tables.columns]]\nruns = '2aprox' # here", `did you mean "2approx"`},

	{hybrid + "params.frequency = { from = 1, to = 9000000000000000000 } # here", "at most 1000000 runs"},
	{valid + "[[graphs]] # here\nclass = 'grid'\nrows = { from = 1, to = 9999 }\ncols = { from = 1, to = 9999 }", "too many runs"},
	{oneGrid + "[[algorithms]] # here\nname = 'has'\nseeds = { from = 1, to = 9999 }\nparams.patience = { from = 1, to = 9999 }", "too many runs"},
}

func TestMistakesArePlacedAndExplained(t *testing.T) {
	for _, c := range mistakes {
		before, _, _ := strings.Cut(c.text, blamed)
		line := 1 + strings.Count(before, "\n")
		for _, text := range []string{c.text, strings.ReplaceAll(c.text, "\n", "\r\n")} {
			_, err := experiments.Parse(strings.NewReader(text), "spec.toml", experiments.Options{})
			if mistake, ok := errors.AsType[*experiments.Error](err); !ok || mistake.Line != line || !strings.Contains(mistake.Reason, c.reason) {
				t.Errorf("%.300q\n got %v\nwant line %d and %s", text, err, line, c.reason)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range mistakes {
		f.Add(c.text[:min(len(c.text), 1000)])
	}
	f.Add(command + "params.a = [1, 'b', { from = 0.5, to = 2 }]\nstop_on_failure = 'a'\nquick = false")
	f.Add("[quick]\nscale = 0.5\n" + valid + "[[plots]]\nname = 'p'\nseries = [{ runs = '2approx', value = 'size / 2' }]")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "include") || strings.Contains(text, "join") || strings.Contains(text, "paths") {
			t.Skip("it would read this machine's files")
		}
		spec, err := experiments.Parse(strings.NewReader(text), "spec.toml", experiments.Options{})
		if err == nil && len(spec.Runs) > experiments.MaxRuns {
			t.Errorf("%d runs", len(spec.Runs))
		}
		if _, placed := errors.AsType[*experiments.Error](err); err != nil && !placed {
			t.Errorf("an error without a place: %v", err)
		}
	})
}

func TestTablesPickGraphsByLabelAndEntriesByName(t *testing.T) {
	const labelled = oneGrid + "label = 'small'\n" + greedy
	for rest, accepted := range map[string]bool{"[[tables]]\ngraphs = ['small']\ncolumns = [{ value = 'edges' }]": true, "graphs = ['small']": false} {
		if _, err := experiments.Parse(strings.NewReader(labelled+rest), "spec.toml", experiments.Options{}); (err == nil) != accepted {
			t.Errorf("%q gives %v", rest, err)
		}
	}
}
