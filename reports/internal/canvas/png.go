package canvas

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math"
	"slices"
)

// encodePNG returns picture with its resolution, without which LaTeX and word
// processors take a pixel for a point.
func encodePNG(picture image.Image) ([]byte, error) {
	var out bytes.Buffer
	if err := png.Encode(&out, picture); err != nil {
		return nil, err
	}
	const (
		afterHeader = 8 + 25 // the signature and the IHDR chunk
		unitMetre   = 1
	)
	be, perMetre := binary.BigEndian, uint32(math.Round(DPI/0.0254))
	body := append(be.AppendUint32(be.AppendUint32([]byte("pHYs"), perMetre), perMetre), unitMetre)
	chunk := slices.Concat(be.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body, be.AppendUint32(nil, crc32.ChecksumIEEE(body)))
	return slices.Insert(out.Bytes(), afterHeader, chunk...), nil
}
