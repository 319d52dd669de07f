package experiments

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// runPlaceholders are filled in for each run, as are the entry's parameters.
var runPlaceholders = []string{"graph", "output", "seed", "threads", "time_limit", "spec_dir"}

// These are filled in likewise, unless a parameter has their name, as released
// specs may have.
const (
	certificatePlaceholder = "certificate"
	initialPlaceholder     = "initial"
	weightsPlaceholder     = "weights"
)

// placeholder also matches what only looks like one: {{text}}, which stands
// for {text}, and a shell's ${name}.
var placeholder = regexp.MustCompile(`\{\{[\w-]+\}\}|\$?\{[A-Za-z_][\w-]*\}`)

// placeholdersIn returns the names of the placeholders in text.
func placeholdersIn(text string) (names []string) {
	for _, match := range placeholder.FindAllString(text, -1) {
		if name := match[1 : len(match)-1]; name[0] != '{' {
			names = append(names, name)
		}
	}
	return names
}

// Uses reports whether the command or its environment has the named placeholder.
func (c *Command) Uses(name string) bool {
	has := func(text string) bool { return slices.Contains(placeholdersIn(text), name) }
	return slices.ContainsFunc(c.Args, has) || slices.ContainsFunc(c.Env, has)
}

// Fill returns the arguments with each placeholder replaced by its value.
func (c *Command) Fill(values map[string]string) []string { return fill(c.Args, values) }

// FillEnv does the same for Env.
func (c *Command) FillEnv(values map[string]string) []string { return fill(c.Env, values) }

func fill(texts []string, values map[string]string) []string {
	filled := make([]string, len(texts))
	for i, text := range texts {
		filled[i] = placeholder.ReplaceAllStringFunc(text, func(match string) string {
			switch inner := match[1 : len(match)-1]; {
			case match[0] == '$':
				return match
			case inner[0] == '{':
				return inner
			default:
				return values[inner]
			}
		})
	}
	return filled
}

// fills reports whether the runner fills in the named placeholder of n's command.
func (s settings) fills(n *entry, name string) bool {
	return n.command.Uses(name) && !slices.Contains(s.space.names(), name)
}

func (e *expansion) checkPlaceholders(n *entry, s settings) error {
	if n.Certificates != nil && *n.Certificates != s.certify(n) {
		return e.errorAt(n.path.key("certificates"), "a command gives certificates if, and only if, it has the placeholder {certificate}")
	}
	switch takes := s.fills(n, initialPlaceholder); {
	case n.Initial != "" && !takes:
		return e.errorAt(n.path.key("initial"), "a command gets the solution of %s through the placeholder {initial}, which this one lacks", n.Initial)
	case n.Initial == "" && takes:
		return e.errorAt(n.path.key("command"), `{initial} needs initial = "LABEL", the entry whose solution to start from`)
	}
	params := s.space.names()
	known := slices.Concat(runPlaceholders, []string{certificatePlaceholder, initialPlaceholder, weightsPlaceholder}, params)
	for i, arg := range n.Command {
		if err := e.checkPlaceholdersIn(arg, n.path.key("command").index(i), known); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(n.Env)) {
		path, value := n.path.key("env").key(name), string(n.Env[name])
		if err := e.checkPlaceholdersIn(value, path, known); err != nil {
			return err
		}
		if placeholder.MatchString(name) {
			return e.errorAt(path, "the name of a variable cannot have a placeholder")
		}
		if strings.Contains(value, "$"+name) || strings.Contains(value, "${"+name+"}") {
			e.warnAt(path, "$%s is passed on as that text, since no shell is used", name)
		}
	}
	for _, part := range s.space {
		for _, name := range params {
			switch {
			case part.grid[name] == nil:
				return e.errorAt(part.path, "this setting has no value for {%s}", name)
			case slices.Contains(runPlaceholders, name):
				return e.errorAt(part.origin[name], "{%s} is filled in for every run, so no parameter can have that name", name)
			case !n.command.Uses(name):
				return e.errorAt(part.origin[name], "the command has no placeholder {%s}", name)
			}
		}
	}
	return nil
}

func (e *expansion) checkPlaceholdersIn(text string, path keyPath, known []string) error {
	for _, name := range placeholdersIn(text) {
		if !slices.Contains(known, name) {
			return e.errorAt(path, "unknown placeholder {%s}; %s (for the text itself, write {{%[1]s}})", name, suggest.Hint(name, known))
		}
	}
	return nil
}
