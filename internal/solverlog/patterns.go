package solverlog

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
)

// Patterns are the regular expressions of a spec's entry.
type Patterns struct {
	Metrics map[string]string `json:"metrics,omitempty"` // by name
	Trace   string            `json:"trace,omitempty"`
}

// Empty reports whether there is nothing to look for.
func (p Patterns) Empty() bool { return len(p.Metrics) == 0 && p.Trace == "" }

// compile lets ^ and $ match at every line.
func compile(pattern string) (*regexp.Regexp, error) {
	if _, err := regexp.Compile(pattern); err != nil {
		return nil, err // it quotes the pattern as the user wrote it
	}
	return regexp.Compile("(?m)" + pattern)
}

// MetricPattern compiles a pattern whose one group is a number.
func MetricPattern(pattern string) (*regexp.Regexp, error) {
	compiled, err := compile(pattern)
	if err == nil && compiled.NumSubexp() != 1 {
		return nil, errors.New(`want one group, around the number, as in 'nodes: (\d+)'; write any other as (?:...)`)
	}
	return compiled, err
}

// TracePattern compiles a pattern whose groups are size or cost, and perhaps
// seconds. A lone group needs no name.
func TracePattern(pattern string) (*regexp.Regexp, error) {
	compiled, err := compile(pattern)
	if err != nil {
		return nil, err
	}
	switch strings.Join(slices.Sorted(slices.Values(compiled.SubexpNames()[1:])), " ") + strconv.Itoa(compiled.NumSubexp()) {
	case "1", "size1", "cost1", "seconds size2", "cost seconds2":
		return compiled, nil
	}
	return nil, errors.New(`want one group, around the size, or the two of 'best (?<size>\d+) after (?<seconds>[\d.]+) s'`)
}

// A Matcher is compiled Patterns.
type Matcher struct {
	metrics map[string]*regexp.Regexp
	trace   *regexp.Regexp
}

// Compile returns the matcher of p.
func (p Patterns) Compile() (m *Matcher, err error) {
	m = &Matcher{metrics: map[string]*regexp.Regexp{}}
	for name, pattern := range p.Metrics {
		if m.metrics[name], err = MetricPattern(pattern); err != nil {
			return nil, err
		}
	}
	if p.Trace != "" {
		m.trace, err = TracePattern(p.Trace)
	}
	return m, err
}

// Metrics returns the number in the last match of each metric that has one.
func (m *Matcher) Metrics(log Log) map[string]float64 {
	found, text := map[string]float64{}, log.wholeLines()
	for name, pattern := range m.metrics {
		if matches := pattern.FindAllSubmatch(text, -1); matches != nil {
			if value, ok := number(matches[len(matches)-1][1]); ok {
				found[name] = value
			}
		}
	}
	return found
}

// Trace returns each size in the log, or on a weighted graph each cost, that is
// smaller than all before it. Unless the pattern gives its time, that is when it
// was written. A group named size is never taken for a cost.
func (m *Matcher) Trace(log Log, weighted bool) (trace []record.Sample) {
	if m.trace == nil || weighted && m.trace.SubexpIndex("size") > 0 {
		return nil
	}
	text := log.wholeLines()
	for _, match := range m.trace.FindAllSubmatchIndex(text, -1) {
		group := func(i int) []byte { return text[max(match[2*i], 0):max(match[2*i+1], 0)] }
		value, isValue := number(group(max(m.trace.SubexpIndex("size"), m.trace.SubexpIndex("cost"), 1)))
		seconds, isTime := log.arrival(match[1])
		if i := m.trace.SubexpIndex("seconds"); i > 0 {
			seconds, isTime = number(group(i))
		}
		switch {
		case !isValue || !isTime || seconds < 0 || value < 0:
		case weighted:
			trace = append(trace, record.Sample{Seconds: seconds, Cost: value})
		case value <= math.MaxInt32 && value == math.Trunc(value):
			trace = append(trace, record.Sample{Seconds: seconds, Size: int(value)})
		}
	}
	slices.SortStableFunc(trace, func(a, b record.Sample) int { return cmp.Compare(a.Seconds, b.Seconds) })
	improving := trace[:0]
	for _, sample := range trace {
		if last := len(improving) - 1; last < 0 || sample.Size < improving[last].Size || sample.Cost < improving[last].Cost {
			improving = append(improving, sample)
		}
	}
	return improving
}

func number(text []byte) (value float64, ok bool) {
	value, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}
