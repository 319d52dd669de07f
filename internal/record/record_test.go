package record

import "testing"

func TestOneHostUnderTwoQuotasIsTheSameHardware(t *testing.T) {
	for _, machine := range []string{"EPYC 7742, 128 cores, 503.5 GiB, linux/amd64", "EPYC 7742, 1 cores, 600 MiB, linux/amd64"} {
		if got := (&Record{Machine: machine}).Hardware(); got != "EPYC 7742, linux/amd64" {
			t.Errorf("%s gives %s", machine, got)
		}
	}
}
