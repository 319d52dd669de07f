package osm

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/markup"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

const historyAdvice = "this is a history file; take one moment of it with osmium time-filter"

// An xmlFile is the state of one pass through OpenStreetMap XML.
type xmlFile struct {
	*markup.XML
	Visitor
	byJOSM            bool
	kind, id, version string // of the last element
	inWay             bool
	nodes             []int64
	tags              Tags
}

// XML is the Decoder of OpenStreetMap XML.
func XML(r io.Reader, name string, v Visitor) error {
	f := xmlFile{XML: markup.NewXML(textfile.Decode(r)), Visitor: v}
	return f.Walk(name, f.visit)
}

func (f *xmlFile) visit(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		return f.start(token)
	case xml.CharData:
		// Overpass puts its errors in a remark, and then closes the file as if it were whole.
		text, element := bytes.TrimSpace(token), f.Enclosing(0)
		if len(text) > 0 && (element == "error" || element == "remark" && !bytes.HasPrefix(text, []byte("runtime remark"))) {
			return fmt.Errorf("the server's answer is incomplete, as its %s says: %s; download it again", element, scan.Printable(text))
		}
	case xml.EndElement:
		if token.Name.Local == "way" && f.inWay {
			f.inWay = false
			if f.Wanted != nil && f.Wanted(f.tags) {
				f.Road(f.nodes)
			}
		}
	}
	return nil
}

func (f *xmlFile) start(e xml.StartElement) error {
	switch kind := e.Name.Local; {
	case kind == "osm":
		f.byJOSM = strings.HasPrefix(markup.Attribute(e, "generator"), "JOSM")
	case kind == "action" && f.Enclosing(1) == "osm":
		return errors.New("this is a list of changes, not a map; download the data at one moment")
	case kind == "node" || kind == "way":
		return f.startElement(e)
	case !f.inWay:
	case len(f.nodes) == maxList || len(f.tags) == maxTags:
		return fmt.Errorf("a way exceeds the limit of %d nodes and %d tags", maxList, maxTags)
	case kind == "tag":
		f.tags = append(f.tags, Tag{[]byte(markup.Attribute(e, "k")), []byte(markup.Attribute(e, "v"))})
	case kind == "nd":
		id, err := parseID(markup.Attribute(e, "ref"))
		if err != nil {
			return err
		}
		f.nodes = append(f.nodes, id)
		if markup.Attribute(e, "lat") != "" { // as by Overpass's "out geom"
			return f.visitNode(id, e)
		}
	}
	return nil
}

// startElement starts a node or a way, unless it is deleted.
func (f *xmlFile) startElement(e xml.StartElement) error {
	kind, id, version := e.Name.Local, markup.Attribute(e, "id"), markup.Attribute(e, "version")
	invisible := markup.Attribute(e, "visible") == "false"
	switch {
	case kind == f.kind && id == f.id && version != f.version && version != "" && f.version != "":
		return fmt.Errorf("%s %.20s is there in several versions: %s", kind, id, historyAdvice)
	case invisible && !f.byJOSM:
		return fmt.Errorf("%s %.20s is marked as no longer visible: %s", kind, id, historyAdvice)
	}
	f.kind, f.id, f.version = kind, id, version
	switch {
	case invisible || markup.Attribute(e, "action") == "delete":
		if f.Deleted != nil {
			f.Deleted()
		}
	case kind == "way":
		f.inWay, f.nodes, f.tags = true, f.nodes[:0], f.tags[:0]
	default:
		number, err := parseID(id)
		if err != nil {
			return err
		}
		return f.visitNode(number, e)
	}
	return nil
}

func parseID(text string) (int64, error) {
	id, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("expected the id of a node, found %s", scan.Quote([]byte(text)))
	}
	return id, nil
}

func (f *xmlFile) visitNode(id int64, e xml.StartElement) error {
	if f.Node == nil {
		return nil
	}
	lonText, latText := markup.Attribute(e, "lon"), markup.Attribute(e, "lat")
	if lonText == "" && latText == "" {
		f.Node(Node{id, nowhere, nowhere})
		return nil
	}
	lon, errLon := strconv.ParseFloat(strings.TrimSpace(lonText), 64)
	lat, errLat := strconv.ParseFloat(strings.TrimSpace(latText), 64)
	if errLon != nil || errLat != nil || !(math.Abs(lon) <= 180 && math.Abs(lat) <= 90) {
		return fmt.Errorf("node %d is not on earth: longitude %.30q, latitude %.30q", id, lonText, latText)
	}
	unit := math.Pow10(Digits)
	f.Node(Node{id, int32(math.Round(lon * unit)), int32(math.Round(lat * unit))})
	return nil
}
