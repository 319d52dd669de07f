package worker

import (
	"bytes"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/fvsbench/fvsbench/datasets"
)

// keepSolution hands a verified solution to the runner, if that wants it.
func (r *run) keepSolution(data *datasets.Dataset, solution []int32) (err error) {
	if r.WantSolution {
		r.result.Solution, err = compress(func(w io.Writer) error { return data.WriteSolution(w, solution) })
	}
	return err
}

func compress(write func(io.Writer) error) ([]byte, error) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if err := write(packer); err != nil {
		return nil, err
	}
	err := packer.Close()
	return packed.Bytes(), err
}
