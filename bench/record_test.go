package bench_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
)

// This prints the size and time of every run that has a verified solution.
func ExampleRead() {
	results, err := bench.Read("results/greedy", nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results.Runs() {
		if r.Status == bench.RunOK {
			fmt.Println(r.Graph, r.Label, *r.Size, r.Seconds)
		}
	}
}

func ExampleRecord() {
	line := `{"version":1,"graph":"NY","label":"ptas","params":{"r":60},"status":"ok","size":41000,"seconds":2.5}`
	var r bench.Record
	if err := json.Unmarshal([]byte(line), &r); err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Params["r"], r.Outcome())
	// Output: 60 NY ptas r=60: ok, size 41000 in 2.500 s
}

// go doc does not follow an alias, so the comment of Record has to say it all.
func TestCommentOfRecordHasEveryFieldAndMethod(t *testing.T) {
	source, err := os.ReadFile("record.go")
	if err != nil {
		t.Fatal(err)
	}
	var r bench.Record
	want := func(pattern string) {
		if !regexp.MustCompile(pattern).Match(source) {
			t.Errorf("the comment in record.go has nothing like %s", pattern)
		}
	}
	for field := range reflect.TypeOf(r).Fields() {
		want(`//\t` + field.Name + ` +` + regexp.QuoteMeta(strings.NewReplacer("record.Status", "RunStatus", "record.", "").Replace(field.Type.String())))
	}
	for _, part := range []reflect.Type{reflect.TypeOf(r.Iterations), reflect.TypeOf(r.Trace), reflect.TypeOf(r.Kernel), reflect.TypeOf(r.Initial)} {
		for field := range part.Elem().Fields() {
			want(`//\t` + part.Elem().Name() + ` +struct.* ` + field.Name + `\b`)
		}
	}
	for method := range reflect.TypeOf(&r).Methods() {
		want(`//\t` + method.Name + `\(`)
	}
}
