package algorithms_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestHASRecordsEveryRound(t *testing.T) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 40, 40, 0.5, 0.9)
	params := map[string]string{"t_start": "6", "t_end": "6", "iterations": "25"}
	result, err := algorithms.Solve(t.Context(), g, "has", algorithms.Options{Params: params})
	if err != nil {
		t.Fatal(err)
	}
	size := result.Stats["start_size"]
	for _, round := range result.Iterations {
		if size -= round.Gain; round.T != 6 {
			t.Errorf("a round has t = %d", round.T)
		}
	}
	if len(result.Iterations) != 25 || len(result.Solution) > size || size >= result.Stats["start_size"] {
		t.Errorf("%v and the rounds %v gave %d", result.Stats, result.Iterations, len(result.Solution))
	}

	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	again, err := algorithms.Solve(stopped, g, "has", algorithms.Options{Initial: result.Solution})
	if err != nil {
		t.Fatal(err)
	}
	if len(again.Solution) > len(result.Solution) || len(again.Iterations) > 0 {
		t.Errorf("stopped at once, it went from %d to %d in %d rounds", len(result.Solution), len(again.Solution), len(again.Iterations))
	}
}

func TestHASRefusesContradictorySchedules(t *testing.T) {
	for blamed, params := range map[string]map[string]string{
		"t_start":    {"t_start": "31"},
		"t_end":      {"t_end": "2"},
		"iterations": {"iterations": "5", "loops": "2"},
	} {
		_, err := algorithms.Solve(t.Context(), graphtest.Grid(3, 3), "has", algorithms.Options{Params: params})
		if refusal, ok := errors.AsType[*algorithms.ParamError](err); !ok || refusal.Param != blamed {
			t.Errorf("%v: got %v, want an error about %s", params, err, blamed)
		}
	}
}

// Records store resolved parameters, and a worker resolves them again.
func TestHASParamsResolveTwice(t *testing.T) {
	has, _ := algorithms.Lookup("has")
	resolved, _ := has.Resolve(map[string]string{"iterations": "5"})
	if _, err := has.Resolve(resolved); err != nil {
		t.Error(err)
	}
}

func TestAFixedTIsAScheduleOfOneValue(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 20, 20, 0.4, 0.9)
	solve := func(params map[string]string) (*algorithms.Result, error) {
		return algorithms.Solve(t.Context(), g, "has", algorithms.Options{Params: params})
	}
	fixed, err := solve(map[string]string{"t": "4"})
	if err != nil {
		t.Fatal(err)
	}
	if ranged, _ := solve(map[string]string{"t_start": "4", "t_end": "4"}); !slices.Equal(fixed.Iterations, ranged.Iterations) {
		t.Errorf("t = 4 gives %v, and the range %v", fixed.Iterations, ranged.Iterations)
	}
	if _, err := solve(map[string]string{"t": "4", "t_end": "9"}); err == nil {
		t.Error("t was accepted beside t_end")
	}
}
