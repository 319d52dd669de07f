package record_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/bench/record"
)

// This prints the size and time of every run that has a verified solution.
func Example() {
	results, err := bench.Read("results/greedy", nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results.Runs() {
		if r.Status == record.OK {
			fmt.Println(r.Graph, r.Label, *r.Size, r.Seconds)
		}
	}
}

func ExampleRecord() {
	line := `{"version":1,"graph":"NY","label":"ptas","params":{"r":60},"status":"ok","size":41000,"seconds":2.5}`
	var r record.Record
	if err := json.Unmarshal([]byte(line), &r); err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Params["r"], r.Outcome())
	// Output: 60 NY ptas r=60: ok, size 41000 in 2.500 s
}
