package bench_test

import (
	"fmt"
	"os"
	"testing"
)

// What the build of commit 4a79fd0 stored for the files below, less the measurements.
const firstReleaseRecords = `{"version":1,"key":"3a5fe5d44ed0e16eabb34654","graph":"triangle.txt","class":"file","graph_hash":"6a8dd691d91e01859d548ea55db90519e1c8c772b1b8bf7c0e37389bf7da0608","algorithm":"2approx","label":"2approx","params":{},"threads":1,"timeout_seconds":3600,"status":"ok","size":1}
{"version":1,"key":"8d43231be4fa8b593f156348","graph":"ids.txt","class":"file","graph_hash":"28da343992f7c6255e42c9ff7d668a66f98adfc09a1672d050c374b332241acb","algorithm":"2approx","label":"2approx","params":{},"threads":1,"timeout_seconds":3600,"status":"ok","size":0}
{"version":1,"key":"8f8e4ab86850437922facefd","graph":"bip.txt","class":"file","graph_hash":"75362fbbf905d8c4ab582ebfb11638c35404d5b230dd93d8620909e00e063004","algorithm":"2approx","label":"2approx","params":{},"threads":1,"timeout_seconds":3600,"status":"ok","size":2}
{"version":1,"key":"267d11e91f8535c44cbf993c","graph":"k4.g6","class":"file","graph_hash":"","algorithm":"2approx","label":"2approx","params":{},"threads":1,"timeout_seconds":3600,"status":"error","size":null}
`

func TestOnlyMisreadFilesRunAgain(t *testing.T) {
	l := newLab(t, "[[graphs]]\nclass = 'file'\npaths = ['*.txt', 'k4.g6']\n[[algorithms]]\nname = '2approx'")
	l.write("bip.txt", "% bip unweighted\n1 1\n1 2\n2 1\n2 2\n")
	l.write("ids.txt", "0 1 2 .5\n1 2 3 .5\n2 3 1 .5\n")
	l.write("k4.g6", "C~\n")
	l.must(os.Mkdir(l.out, 0o777))
	l.write("out/results.jsonl", firstReleaseRecords)
	l.wantExecuted(3, "after the upgrade")
	l.wantExecuted(0, "again")
	outcomes := map[string]string{}
	for _, r := range l.records() {
		if outcomes[r.Graph] += string(r.Status); r.Size != nil {
			outcomes[r.Graph] += fmt.Sprint(*r.Size)
		}
	}
	if got := fmt.Sprint(outcomes); got != "map[bip.txt:ok1 ids.txt:error k4.g6:ok2 triangle.txt:ok1]" {
		t.Errorf("got %s", got)
	}
}
