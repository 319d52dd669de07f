package cli

import (
	"debug/buildinfo"
	"debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// makeTarget runs make as on a host with a C compiler.
func makeTarget(t *testing.T, args ...string) {
	if _, err := exec.LookPath("make"); err != nil || runtime.GOOS != "linux" {
		t.Skip("needs make, and Linux")
	}
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), "make", append([]string{"-C", "../..", "VERSION=test"}, args...)...)
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=1")
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
}

func TestInstalledBinaryIsStatic(t *testing.T) {
	dir := t.TempDir()
	makeTarget(t, "install", "GOBIN="+dir)
	binary, err := elf.Open(filepath.Join(dir, "fvsbench"))
	if err != nil {
		t.Fatal(err)
	}
	defer binary.Close()
	if libraries, _ := binary.ImportedLibraries(); len(libraries) > 0 {
		t.Error("it needs", libraries)
	}
}

func TestArchiveHasNoticesOfAllThatIsLinked(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "dist")
	makeTarget(t, "dist", "DIST="+dir, "PLATFORMS=linux-"+runtime.GOARCH)
	unpacked := filepath.Join(dir, "fvsbench-test-linux-"+runtime.GOARCH)
	if output, err := exec.Command("tar", "-C", dir, "-xzf", unpacked+".tar.gz").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	notices, err := os.ReadFile(filepath.Join(unpacked, "THIRD_PARTY_NOTICES"))
	if err != nil {
		t.Fatal(err)
	}
	info, err := buildinfo.ReadFile(filepath.Join(unpacked, "fvsbench"))
	if err != nil {
		t.Fatal(err)
	}
	wanted := []string{"The FreeType Project LICENSE", "Creative Commons Attribution 4.0", "SIL OPEN FONT LICENSE", "Bigelow & Holmes"}
	for _, module := range info.Deps {
		wanted = append(wanted, module.Path+" "+module.Version+"\n\n---- ")
	}
	for _, text := range wanted {
		if !strings.Contains(string(notices), text) {
			t.Errorf("the notices lack %q", text)
		}
	}
}
