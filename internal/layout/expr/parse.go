package expr

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// longest limits an expression's bytes, and with them the depth of recursion.
const longest = 2000

// tokenPattern matches the next token. A word may start with a digit, as
// 2approx does; it is a number only if all of it is.
var tokenPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("'[^']*'|`[^`]+`|[0-9.]+[eE][-+][0-9]+|[\\pL\\pN_.]+|[<>=!]=|\\S")
})

// levels lists the binary operators from the loosest to the tightest.
var levels = [][]string{{"or"}, {"and"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

const comparisonLevel = 2

// Parse returns the expression written in source.
func Parse(source string) (*Expr, error) {
	if len(source) > longest {
		return nil, fmt.Errorf("an expression may have at most %d bytes", longest)
	}
	p := parser{tokens: tokenPattern().FindAllString(source, -1)}
	root := p.binary(0)
	if len(p.tokens) > 0 {
		p.fail("unexpected %q; write a name with spaces or signs in `backquotes`", p.tokens[0])
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Expr{Names: p.names, Eval: root}, nil
}

// A parser descends recursively. After an error it sees no more tokens, so
// only Parse needs to look at err.
type parser struct {
	tokens []string
	names  []string
	err    error
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.tokens = nil
}

// accept consumes and returns the next token if it is one of choices.
func (p *parser) accept(choices ...string) string {
	if len(p.tokens) == 0 || !slices.Contains(choices, p.tokens[0]) {
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *parser) closeParenthesis() {
	if p.accept(")") == "" {
		p.fail(`missing ")"`)
	}
}

func (p *parser) binary(level int) node {
	if level == len(levels) {
		return p.power()
	}
	if level == comparisonLevel && p.accept("not") != "" {
		return call(operators["not"], p.binary(level))
	}
	left := p.binary(level + 1)
	for count := 0; ; count++ {
		operator := p.accept(levels[level]...)
		if operator == "" {
			return left
		}
		if level == comparisonLevel && count > 0 {
			p.fail(`comparisons do not chain; join them with "and"`)
		}
		left = call(operators[operator], left, p.binary(level+1))
	}
}

func (p *parser) power() node {
	if p.accept("-") != "" {
		return call(operators["-"], constant(Number(0)), p.power())
	}
	base := p.operand()
	if p.accept("^") != "" {
		return call(operators["^"], base, p.power())
	}
	return base
}

func (p *parser) operand() node {
	if len(p.tokens) == 0 {
		p.fail("a value is missing at the end")
		return nil
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	switch number, err := strconv.ParseFloat(token, 64); {
	case token == "(":
		inner := p.binary(0)
		p.closeParenthesis()
		return inner
	case token == "'" || token == "`":
		p.fail("missing closing %s", token)
		return nil
	case token[0] == '\'':
		return constant(Text(token[1 : len(token)-1]))
	case token[0] == '`':
		return p.name(token[1 : len(token)-1])
	case err == nil && strings.Contains("0123456789.", token[:1]):
		if p.accept("%") != "" {
			number /= 100
		}
		return constant(Number(number))
	case operators[token] != nil || strings.ContainsAny(token, `),%=!&|"`):
		p.fail("unexpected %q", token)
		return nil
	case p.accept("(") != "":
		return p.function(token)
	}
	return p.name(token)
}

func (p *parser) name(name string) node {
	p.names = append(p.names, name)
	return func(scope Scope) Value { return scope(name) }
}

func (p *parser) function(name string) node {
	f, ok := functions[name]
	ofRun := slices.Contains(RunFunctions, name+"()")
	switch {
	case ofRun:
		f = function{least: 1, most: 1}
	case name+"()" == PAR:
		f = function{least: 1, most: 2}
	case !ok:
		known := slices.Collect(maps.Keys(functions))
		for _, other := range slices.Concat(RunFunctions, []string{PAR}) {
			known = append(known, strings.TrimSuffix(other, "()"))
		}
		slices.Sort(known)
		p.fail("unknown function %q; %s", name, suggest.Hint(name, known))
	}
	args := []node{p.binary(0)}
	for p.accept(",") != "" {
		args = append(args, p.binary(0))
	}
	p.closeParenthesis()
	if len(args) < f.least || len(args) > f.most {
		p.fail("wrong number of arguments to %s: %d", name, len(args))
	}
	switch {
	case ok:
		return call(f.apply, args...)
	case ofRun:
		return p.ofRun(name+"()", args[0])
	case len(args) == 1:
		args = append(args, p.name(PAR))
	}
	return call(firstPresent, args[1], p.ofRun(PAR, args[0]))
}

// ofRun leaves a function of one number to the scope.
func (p *parser) ofRun(name string, argument node) node {
	p.names = append(p.names, name)
	return func(scope Scope) Value {
		return numeric(func(args []Value) Value { return scope(name, args[0].Number) })([]Value{argument(scope)})
	}
}
