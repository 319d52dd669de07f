package store

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/internal/record"
)

func TestAddedParameterKeepsKeysAndFillsOldRecords(t *testing.T) {
	hybrid := func(params record.Params) record.Record { return record.Record{Algorithm: "hybrid", Params: params} }
	before := Key(hybrid(record.Params{}), "")

	// As if hybrid had been released without its frequency.
	was := laterParams["hybrid"]
	defer func() { laterParams["hybrid"] = was }()
	laterParams["hybrid"] = []algorithms.Param{{Name: "frequency", Default: "41"}}

	if Key(hybrid(record.Params{"frequency": "41"}), "") != before {
		t.Error("the default changes the key")
	}
	if Key(hybrid(record.Params{"frequency": "5"}), "") == before {
		t.Error("another value leaves the key as it is")
	}
	dir := t.TempDir()
	line := `{"version":1,"key":"k","algorithm":"hybrid","params":{},"status":"ok","size":1}` + "\n"
	if err := os.WriteFile(filepath.Join(dir, ResultsFile), []byte(line), 0o666); err != nil {
		t.Fatal(err)
	}
	stored, err := Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	if got := stored.Find("k").Params; got["frequency"] != "41" {
		t.Errorf("the old record has the parameters %q", got)
	}
}
