package experiments

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/datasets"
)

// A Command is an outside solver that follows the PACE 2016 convention.
type Command struct {
	Args  []string      // the program and its arguments, with placeholders
	Env   []string      // NAME=value in order of name, with placeholders
	Input string        // the format of the graph it gets
	Grace time.Duration // from SIGTERM to SIGKILL; 0 if the spec sets none
	Build []string      // a program and its arguments, to run first in the spec's directory

	// These regular expressions take numbers from its log.
	Metrics map[string]string // by name
	Trace   string

	doc     *document
	path    keyPath
	depends []string
}

func (e *expansion) command(n *entry) (*Command, error) {
	var formats []string
	for _, format := range datasets.Formats() {
		formats = append(formats, format.Name)
	}
	c := &Command{
		Args: n.Command, Input: cmp.Or(n.Input, formats[0]), Grace: time.Duration(n.Grace), Build: n.Build, Metrics: n.Metrics, Trace: n.Trace,
		doc: e.document, path: n.path, depends: n.Depends,
	}
	for _, name := range slices.Sorted(maps.Keys(n.Env)) {
		if name == "" || strings.Contains(name, "=") || strings.Contains(name+string(n.Env[name]), "\x00") {
			return nil, e.errorAt(n.path.key("env").key(name), "%q cannot be a variable of the environment", name)
		}
		c.Env = append(c.Env, name+"="+string(n.Env[name]))
	}
	if n.Build != nil && n.Build[0] == "" {
		return nil, e.errorAt(n.path.key("build"), "build needs a program")
	}
	if placeholder.MatchString(c.Args[0]) {
		return nil, e.errorAt(n.path.key("command"), "the program's name cannot have a placeholder")
	}
	return c, cmp.Or(e.checkName(n.path.key("input"), "format", c.Input, formats), e.checkPatterns(n))
}

// codeExtensions mark an argument as part of the solver rather than its data
// or a file that it writes.
var codeExtensions = []string{".py", ".sh", ".bash", ".jar", ".java", ".pl", ".rb", ".js", ".mjs", ".jl", ".R", ".lua", ".awk", ".dll"}

// Locate returns the command with absolute paths, so that it can run in any
// directory, and the files that make up the solver: the program, arguments that
// are programs or scripts, and what the entry depends on. A missing file is an *Error.
func (c *Command) Locate() (located *Command, files []string, err error) {
	program, err := c.findProgram()
	if err != nil {
		return nil, nil, err
	}
	located, files = &Command{Args: []string{program}, Env: c.Env, Input: c.Input, Grace: c.Grace}, []string{program}
	for i, arg := range c.Args[1:] {
		path := c.doc.resolve(strings.TrimPrefix(arg, "{spec_dir}/"))
		info, err := os.Stat(path)
		isCode := slices.Contains(codeExtensions, filepath.Ext(arg))
		switch {
		case err == nil && info.Mode().IsRegular():
			arg = path
			if isCode || info.Mode()&0o111 != 0 {
				files = append(files, path)
			}
		case err == nil && info.IsDir() && strings.Contains(arg, "/") && !filepath.IsAbs(arg):
			arg = path
		case err != nil && i == 0 && isCode && !strings.ContainsAny(arg, "{= "):
			return nil, nil, c.doc.errorAt(c.path.key("command").index(1), "cannot find the script %s", path)
		}
		located.Args = append(located.Args, arg)
	}
	for i, pattern := range c.depends {
		matches, err := c.doc.glob(pattern, c.path.key("depends").index(i))
		if err != nil {
			return nil, nil, err
		}
		files = append(files, matches...)
	}
	return located, files, nil
}

func (c *Command) findProgram() (string, error) {
	name := c.Args[0]
	if strings.Contains(name, "/") {
		name = c.doc.resolve(name)
	}
	program, err := exec.LookPath(name)
	if err == nil {
		return filepath.Abs(program)
	}
	reason := "no such file"
	switch {
	case errors.Is(err, fs.ErrPermission):
		reason = "it is not executable"
	case strings.Contains(c.Args[0], " "):
		reason = `no such program; no shell is used, so list each argument: ["./solver", "-x"]`
	case isFile(c.doc.resolve(name)):
		reason = "it is not on the PATH; for the file beside the spec, write ./" + name
	case errors.Is(err, exec.ErrNotFound):
		reason = "it is not on the PATH"
	}
	return "", c.doc.errorAt(c.path.key("command"), "cannot run the solver %q: %s", name, reason)
}
