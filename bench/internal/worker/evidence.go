package worker

import (
	"bytes"
	"io"
	"os"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// keepSolution hands a verified solution to the runner, if that wants it.
func (r *run) keepSolution(data *datasets.Dataset, solution []int32) (err error) {
	if r.WantSolution {
		r.result.Solution, err = compress(func(w io.Writer) error { return data.WriteSolution(w, solution) })
	}
	return err
}

// keepCertificate hands the runner the certificate of a record that has a
// certified bound.
func (r *run) keepCertificate(text io.Reader) (err error) {
	if rec := &r.result.Record; rec.CertifiedBound != nil || rec.CertifiedCostBound != nil {
		r.result.Certificate, err = compress(func(w io.Writer) error {
			_, err := io.Copy(w, text)
			return err
		})
	}
	return err
}

// judgeCertificate checks the certificate that an outside solver has left at
// path, if any. A wrong one makes the run invalid.
func (r *run) judgeCertificate(path string, in *instance, solution []int32) error {
	file, err := os.Open(path)
	if err != nil {
		return nil // the record then has no certified bound
	}
	defer file.Close()
	rec := &r.result.Record
	text, wrong := textfile.Unpack(file)
	var bound int
	if wrong == nil {
		bound, wrong = algorithms.CheckCertificate(in.Graph, text)
	}
	if wrong != nil {
		rec.Status, rec.Reason = record.Invalid, "the certificate fails"+quoteLine(wrong.Error())
		rec.Size, rec.Cost, rec.CostBound, rec.Optimal = nil, nil, nil, false
		return nil
	}
	in.enterAnswer(rec, solution, graph.Cost(bound))
	in.enterCertified(rec, graph.Cost(bound))
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if text, err = textfile.Unpack(file); err != nil {
		return err
	}
	return r.keepCertificate(text)
}

func compress(write func(io.Writer) error) ([]byte, error) {
	var packed bytes.Buffer
	err := textfile.Pack(&packed, ".gz", write)
	return packed.Bytes(), err
}
