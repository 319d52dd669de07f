package layout

import (
	"encoding/hex"
	"image/color"
	"strings"
)

// A Look is what a series sets of its own style.
type Look struct {
	Color  string `toml:"color" json:"color,omitzero"`
	Marker string `toml:"marker" json:"marker,omitzero"`
	Dashes string `toml:"dashes" json:"dashes,omitzero"`
}

// The names of the colours, markers and dashes, in the order in which series get
// them. The colours are Okabe and Ito's colour-blind-safe ones without their
// yellow, with dark and light alternating.
var (
	Colors  = []string{"blue", "orange", "black", "green", "red", "sky", "purple"}
	Markers = []string{"circle", "square", "triangle", "diamond", "triangle-down"}
	Dashes  = []string{"solid", "dashed", "dotted", "dash-dot", "short", "long"}
)

// OpenMarker before the name of a marker leaves it unfilled.
const OpenMarker = "open-"

var namedColors = map[string]string{
	"blue": "#0072b2", "orange": "#e69f00", "black": "#000000", "green": "#009e73", "red": "#d55e00",
	"sky": "#56b4e9", "purple": "#cc79a7", "grey": "#808080", "gray": "#808080",
}

// ParseColor returns the colour of a name, or of a text such as "#0072b2".
func ParseColor(text string) (_ color.RGBA, ok bool) {
	if code, named := namedColors[text]; named {
		text = code
	}
	digits, ok := strings.CutPrefix(text, "#")
	rgb, err := hex.DecodeString(digits)
	if !ok || err != nil || len(rgb) != 3 {
		return color.RGBA{}, false
	}
	return color.RGBA{rgb[0], rgb[1], rgb[2], 0xFF}, true
}

func (c *checker) look(at path, l Look) {
	if _, ok := ParseColor(l.Color); !ok && l.Color != "" {
		c.failf(at.key("color"), `unknown color %q; give a code such as "#0072b2", or one of %s, grey`, l.Color, strings.Join(Colors, ", "))
	}
	markers := []string{None}
	for _, name := range Markers {
		markers = append(markers, name, OpenMarker+name)
	}
	c.oneOf(at.key("marker"), "marker", l.Marker, markers...)
	c.oneOf(at.key("dashes"), "dashes", l.Dashes, Dashes...)
}
