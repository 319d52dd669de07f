package cli

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/fvsbench/fvsbench/experiments"
)

var (
	codeBlock = regexp.MustCompile("(?ms)(^<!-- not run: [^\n]*-->\n+)?^```(\\w*)\n(.*?)^```$")
	fileName  = regexp.MustCompile(`\A(?:#!.*\n)?(?:#|//|%) ([\w-]+\.\w+)\n`)
	buildStep = regexp.MustCompile(`(?m)^(make|go|git|sudo)\b|\.ci/`)
	usage     = regexp.MustCompile(`(?m)(?:^|[(|] ?)\s*(?:\w+=\S+ )*fvsbench ([^#|<>)&;\n]*)`)
	link      = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
)

// TestDocs follows each page from top to bottom in an empty directory:
//
//   - a block that starts with the comment "# NAME.ext", "// NAME.ext" or "% NAME.ext" is saved as that file;
//   - a toml block must be a valid spec, or a valid part of one;
//   - an sh block is run, unless it builds the project or follows the line
//     "<!-- not run: reason -->". Then only its commands and flags are checked.
func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
				if err := followBlock(t, dir, block[2], block[3], block[1] == ""); err != nil {
					t.Fatalf("%s\n%v", block[0], err)
				}
			}
			for _, target := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(string(text), ""), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
					t.Errorf("broken link to %s", target[1])
				}
			}
		})
	}
}

func followBlock(t *testing.T, dir, language, code string, runnable bool) error {
	name := fileName.FindStringSubmatch(code)
	if name != nil {
		if err := os.WriteFile(filepath.Join(dir, name[1]), []byte(code), 0o777); err != nil {
			return err
		}
	}
	switch {
	case language == "toml":
		return checkSpec(dir, code)
	case language != "sh" || name != nil:
		return nil
	case !runnable || buildStep.MatchString(code):
		checkUsage(t, code)
		return nil
	}
	if _, err := exec.LookPath("pdflatex"); err != nil && strings.Contains(code, "pdflatex") && os.Getenv("CI") != "true" {
		t.Skip("pdflatex is not installed")
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", code)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), offline(dir)...)
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return nil
}

// checkSpec accepts a part of a spec if all it lacks is the rest.
func checkSpec(dir, text string) error {
	_, err := experiments.Parse(strings.NewReader(text), filepath.Join(dir, "block.toml"), experiments.Options{})
	if err != nil && strings.Contains(err.Error(), "the spec has no [[") {
		return nil
	}
	return err
}

// checkUsage parses, without running them, the fvsbench commands in a script.
func checkUsage(t *testing.T, script string) {
	t.Helper()
	for _, match := range usage.FindAllStringSubmatch(strings.ReplaceAll(script, "\\\n", " "), -1) {
		if status, _, stderr := call("", append(strings.Fields(match[1]), "--help")...); status != exitDone {
			t.Errorf("fvsbench %s: %s", match[1], stderr)
		}
	}
}

func TestManualHasEveryCommandAndFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range rootCommand(io.Discard).Commands() {
		words := []string{cmd.CommandPath()}
		cmd.Flags().VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
		for _, word := range words {
			if !strings.Contains(string(manual), word) {
				t.Errorf("commands.md lacks %q", word)
			}
		}
	}
}
