package osm

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A Tag is a key and a value of a way.
type Tag struct{ Key, Value []byte }

// Tags are those of one way.
type Tags []Tag

// find returns the value for a key, if there is one.
func (tags Tags) find(key string) (value []byte, found bool) {
	for _, tag := range tags {
		if string(tag.Key) == key {
			return tag.Value, true
		}
	}
	return nil, false
}

func (tags Tags) has(key string, values ...string) bool {
	value, _ := tags.find(key)
	return slices.ContainsFunc(values, func(v string) bool { return v == string(value) })
}

// A network is the highways on which one kind of traffic may go.
type network struct {
	kinds  []string // that are open to it unless their tags say otherwise
	access []string // the keys that say so, the most specific first
}

var (
	streets = strings.Fields("trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link unclassified residential living_street road")
	lanes   = strings.Fields("service track path pedestrian bridleway")
	// unusable highways carry no traffic, whatever their other tags say.
	unusable = strings.Fields("proposed planned construction abandoned disused razed no platform raceway rest_area services")

	networks = map[string]network{
		"drive": {slices.Concat(streets, []string{"motorway", "motorway_link"}), []string{"motorcar", "motor_vehicle", "vehicle", "access"}},
		"walk":  {slices.Concat(streets, lanes, []string{"footway", "steps", "corridor", "elevator"}), []string{"foot", "access"}},
		"bike":  {slices.Concat(streets, lanes, []string{"cycleway"}), []string{"bicycle", "vehicle", "access"}},
	}
)

func (n network) admits(tags Tags) bool {
	if tags.has("area", "yes") || tags.has("highway", unusable...) {
		return false
	}
	usual := tags.has("highway", n.kinds...)
	for _, key := range n.access {
		if _, found := tags.find(key); found {
			// A cycleway may admit walkers, and a footway bicycles. A driveway that admits cars is still no street.
			invited := (key == "foot" || key == "bicycle") && tags.has(key, "yes", "designated", "permissive")
			return invited || usual && !tags.has(key, "no", "private")
		}
	}
	return usual
}

// A selection chooses ways, and counts them for a note.
type selection struct {
	request string
	key     string   // that every chosen way has
	values  []string // any, if nil
	network *network

	counts  map[string]int // of the chosen ways, by the value for key
	areas   int
	example string // a tag of a way that was not chosen
}

// CheckWays returns an error unless request is empty, a network or a tag.
func CheckWays(request string) error {
	_, err := newSelection(request)
	return err
}

func newSelection(request string) (*selection, error) {
	s := &selection{request: request, key: "highway", counts: map[string]int{}}
	key, values, _ := strings.Cut(request, "=")
	switch n, isNetwork := networks[request]; {
	case request == "":
	case isNetwork:
		s.network = &n
	case key == "" || values == "":
		return nil, fmt.Errorf("the ways of OpenStreetMap are drive, walk, bike, or a tag such as power=line, railway=rail,tram or waterway=*, not %q", request)
	case values == "*":
		s.key = key
	default:
		s.key, s.values = key, strings.FieldsFunc(values, func(r rune) bool { return r == ',' || r == '|' })
	}
	return s, nil
}

func (s *selection) wants(tags Tags) bool {
	const mostKinds = 1000
	value, found := tags.find(s.key)
	if !found || s.values != nil && !tags.has(s.key, s.values...) || s.network != nil && !s.network.admits(tags) {
		for _, key := range [...]string{s.key, "highway", "railway", "power", "waterway"} {
			if value, found := tags.find(key); found && s.example == "" {
				s.example = key + "=" + scan.Printable(value)
			}
		}
		return false
	}
	if len(s.counts) < mostKinds || s.counts[scan.Printable(value)] > 0 {
		s.counts[scan.Printable(value)]++
	}
	if tags.has("area", "yes") {
		s.areas++
	}
	return true
}

// criterion completes "the ways with ...".
func (s *selection) criterion() string {
	switch {
	case s.request == "":
		return "a highway tag"
	case s.network != nil:
		return "a highway tag of the " + s.request + " network"
	}
	return "the tag " + s.request
}

func (s *selection) errNone() error {
	advice := "--osm-ways chooses others, by a tag such as power=line or railway=rail"
	if s.example != "" {
		advice = "--osm-ways chooses others, such as the file's " + s.example
	}
	return fmt.Errorf("no way has %s; %s", s.criterion(), advice)
}

// note says what the given number of chosen ways are: the most common kinds, and all that carry no traffic.
func (s *selection) note(ways int) string {
	const common = 5
	kinds := slices.SortedFunc(maps.Keys(s.counts), func(a, b string) int { return cmp.Or(s.counts[b]-s.counts[a], strings.Compare(a, b)) })
	var parts []string
	others := ways
	for i, kind := range kinds {
		if i < common || slices.Contains(unusable, kind) {
			parts, others = append(parts, fmt.Sprintf("%d %s", s.counts[kind], kind)), others-s.counts[kind]
		}
	}
	if others > 0 {
		parts = append(parts, fmt.Sprintf("%d of other kinds", others))
	}
	note := fmt.Sprintf("read %s with %s: %s", labelled.Count(ways, "way", "ways"), s.criterion(), strings.Join(parts, ", "))
	if s.areas > 0 {
		note += "; among them " + labelled.Count(s.areas, "outline of an area", "outlines of areas")
	}
	if s.request == "" {
		note += "; --osm-ways drive, walk or bike keeps only those open to that traffic"
	}
	return note
}
