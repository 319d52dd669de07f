package solverlog

import (
	"fmt"
	"testing"
)

func TestNumbersAreFoundOnlyInWholeLines(t *testing.T) {
	matcher, err := Patterns{Metrics: map[string]string{"first": `^a (\d+)`, "last": `(\d+)$`, "word": `w (\w+)`}, Trace: `(\d+)$`}.Compile()
	if err != nil {
		t.Fatal(err)
	}
	recorder := NewRecorder(20)
	for _, line := range []string{"a 900\r\n", "w NaN\n", "a 8000000\n", "a 700\n", "7000001\n", "600\r", "650\n", "500\n", "499\n"} {
		_, _ = recorder.Write([]byte(line))
	}
	log := recorder.Log() // it cuts 8000000 and 7000001
	if got := fmt.Sprint(matcher.Metrics(log)); got != "map[first:900 last:499]" {
		t.Errorf("got %s from %q", got, log.Text)
	}
	var sizes []int
	for _, sample := range matcher.Trace(log, false) {
		sizes = append(sizes, sample.Size)
	}
	if got := fmt.Sprint(sizes); got != "[900 600 500 499]" {
		t.Errorf("the trace has the sizes %s", got)
	}
}
