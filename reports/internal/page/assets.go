package page

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io/fs"
	"path"
)

//go:embed *.html style script
var assets embed.FS

func styleSheet(name string) (template.CSS, error) {
	text, err := assets.ReadFile("style/" + name)
	return template.CSS(text), err
}

// importMap returns the element that lets the modules of the script import each
// other by their file names, although they are all inside the page.
func importMap() (template.HTML, error) {
	names, err := fs.Glob(assets, "script/*.js")
	if err != nil {
		return "", err
	}
	imports := map[string]string{}
	for _, name := range names {
		source, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		imports[path.Base(name)] = "data:text/javascript;base64," + base64.StdEncoding.EncodeToString(source)
	}
	text, err := json.Marshal(imports)
	return template.HTML(`<script type="importmap">{"imports":` + string(text) + `}</script>`), err
}

// packedFrom is the size from which data is compressed. It keeps the page of a
// large experiment small enough to send by mail.
const packedFrom = 64 << 10

// dataElement returns an element of a class that holds value for the script.
func dataElement(class string, value any) (template.HTML, error) {
	text, err := json.Marshal(value) // which escapes "<"
	if err != nil {
		return "", err
	}
	content, kind := string(text), "application/json"
	if len(text) >= packedFrom {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(text) // a buffer cannot fail
		_ = w.Close()
		content, kind = base64.StdEncoding.EncodeToString(packed.Bytes()), "application/gzip"
	}
	return template.HTML("<script" + attribute("type", kind) + attribute("class", class) + ">" + content + "</script>"), nil
}
