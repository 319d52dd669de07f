package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

const (
	undoType    = "fvsbench-undo"
	undoVersion = 1
)

// An undoFile ties a stored kernel to the graph that it came from.
type undoFile struct {
	Type        string          `json:"type"`
	Version     int             `json:"version"`
	GraphHash   string          `json:"graph_hash"`
	WeightsHash string          `json:"weights_hash,omitempty"`
	Format      string          `json:"format,omitempty"` // of the written kernel, which decides how its vertices are named
	Kernel      json.RawMessage `json:"kernel"`
}

func writeUndo(path string, data *datasets.Dataset, kernel *algorithms.Kernel, format string) error {
	stored, err := kernel.MarshalJSON()
	if err != nil {
		return err
	}
	undo := undoFile{undoType, undoVersion, data.Hash(), data.WeightsHash(), format, stored}
	return writeOutput(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(undo) })
}

// readUndo returns the kernel of data that path stores, and its graph as it was written.
func readUndo(path string, data *datasets.Dataset) (*algorithms.Kernel, *datasets.Dataset, error) {
	undo, err := decodeUndo(path, data)
	if err != nil {
		return nil, nil, err
	}
	kernel, err := algorithms.UnmarshalKernel(data.Graph, undo.Kernel)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return kernel, datasets.FromGraph(kernel.Graph).AsWritten(undo.Format), nil
}

func decodeUndo(path string, data *datasets.Dataset) (undo undoFile, err error) {
	file, err := os.Open(path)
	if err != nil {
		return undo, err
	}
	defer file.Close()
	text, err := textfile.Unpack(file)
	if err == nil {
		// No undo file of this graph is longer, however well another compresses.
		limit := 1<<20 + 256*int64(data.Graph.NumVertices()+data.Graph.NumEdges())
		err = json.NewDecoder(io.LimitReader(textfile.Decode(text), limit)).Decode(&undo)
	}
	switch weights := data.WeightsHash(); {
	case undo.Type == undoType && undo.Version > undoVersion:
		err = fmt.Errorf("the undo file has version %d, and this build reads version %d; upgrade fvsbench", undo.Version, undoVersion)
	case err != nil:
		err = fmt.Errorf("not a whole undo file of this graph: %w", err)
	case undo.Type != undoType || undo.Version < 1:
		err = fmt.Errorf("not an undo file; 'fvsbench kernel --undo %s' writes one", path)
	case undo.GraphHash != data.Hash():
		err = errors.New("it was made for another graph; give the graph and the options that 'fvsbench kernel' had")
	case undo.WeightsHash == weights:
		return undo, nil
	case weights == "":
		err = errors.New("it was made for this graph with weights; give the same weights")
	case undo.WeightsHash == "":
		err = errors.New("it was made for this graph without weights")
	default:
		err = errors.New("it was made for this graph with other weights")
	}
	return undo, fmt.Errorf("%s: %w", path, err)
}
