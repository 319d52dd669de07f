package datasets

import (
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/datasets/internal/formats"
)

func TestMembersInAnyOrder(t *testing.T) {
	o := inDirectory(t, "g.s6", ":A_N\n:Fa@x^\n:A_N\nC~\n")
	old := time.Now().Add(-time.Hour)
	if err := os.Chtimes("g.s6", old, old); err != nil {
		t.Fatal(err)
	}
	want := []string{1: "4 edges, 1 notes", "4 edges, 0 notes", "4 edges, 1 notes", "6 edges, 0 notes", "g.s6: there is no graph 5; the file holds 4 graphs"}
	var passes []*formats.Collection
	for _, index := range []int{1, 2, 3, 4, 2, 2, 4, 5} {
		d, err := Load(t.Context(), Source{Path: "g.s6", Index: index}, o)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%d edges, %d notes", d.Graph.NumEdges(), len(d.Notes))
			passes = append(passes, openCollection.graphs)
		}
		if got != want[index] {
			t.Errorf("graph %d: got %s, want %s", index, got, want[index])
		}
	}
	if got := len(slices.Compact(passes)); got != 3 {
		t.Errorf("three rising sequences took %d passes", got)
	}
}
