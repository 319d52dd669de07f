package osm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
	"google.golang.org/protobuf/encoding/protowire"
)

// The format's own limits, and the field numbers used below, are those of
// fileformat.proto and osmformat.proto. The PBF reader of paulmach/osm does not
// serve: it links the system's zlib wherever cgo is on, and a damaged block
// makes it panic in a goroutine of its own.
const (
	maxHeader = 64 << 10
	maxBlock  = 32 << 20
)

// Limits of this reader, far beyond what writers produce: they put 8,000 elements in a block, which packs to a third.
const (
	maxFields     = 250_000 // of a message
	maxExpansion  = 100     // of all blocks so far, beyond freeExpansion bytes
	freeExpansion = 4 << 20
)

var errDamaged = errors.New("damaged or truncated PBF")

// PBF is the Decoder of OpenStreetMap's binary format.
func PBF(r io.Reader, name string, v Visitor) error {
	var packed, unpacked bytes.Buffer
	allowance := freeExpansion
	for number := 1; ; number++ {
		kind, data, err := nextBlock(r, &packed, &unpacked)
		allowance += maxExpansion*packed.Len() - len(data)
		switch {
		case errors.Is(err, io.EOF) && number > 1:
			return nil
		case allowance < 0:
			err = fmt.Errorf("the blocks unpack to more than the limit of %d times their size", maxExpansion)
		case err == nil && kind == "OSMHeader":
			err = checkFeatures(data)
		case err == nil && kind == "OSMData":
			err = visitBlock(data, v)
		}
		if err != nil {
			return fmt.Errorf("%s: block %d: %w", name, number, err)
		}
	}
}

// A field is a number or the bytes of a string, a message or a packed list.
type field struct {
	number protowire.Number
	value  uint64
	bytes  []byte
}

// A message is the fields of a protocol buffer, in order.
type message []field

func parse(data []byte) (m message, err error) {
	for len(data) > 0 {
		number, kind, size := protowire.ConsumeTag(data)
		if size < 0 {
			return nil, errDamaged
		}
		f := field{number: number}
		switch data = data[size:]; kind {
		case protowire.VarintType:
			f.value, size = protowire.ConsumeVarint(data)
		case protowire.BytesType:
			f.bytes, size = protowire.ConsumeBytes(data)
		default:
			size = protowire.ConsumeFieldValue(number, kind, data)
		}
		if size < 0 {
			return nil, errDamaged
		}
		if len(m) == maxFields {
			return nil, fmt.Errorf("a message exceeds the limit of %d fields", maxFields)
		}
		m, data = append(m, f), data[size:]
	}
	return m, nil
}

// get returns the field with the given number, whose number is 0 if there is none.
func (m message) get(number protowire.Number) field {
	if i := slices.IndexFunc(m, func(f field) bool { return f.number == number }); i >= 0 {
		return m[i]
	}
	return field{}
}

// list returns the values of a repeated field, packed or not.
func (m message) list(number protowire.Number) (values []int64, err error) {
	for _, f := range m {
		if f.number == number && f.bytes == nil {
			values = append(values, int64(f.value))
		}
		for data := f.bytes; f.number == number && len(data) > 0; {
			value, size := protowire.ConsumeVarint(data)
			if size < 0 {
				return nil, errDamaged
			}
			if len(values) >= maxList {
				return nil, fmt.Errorf("a list exceeds the limit of %d values", maxList)
			}
			values, data = append(values, int64(value)), data[size:]
		}
	}
	return values, nil
}

// sums is list for a field of signed differences.
func (m message) sums(number protowire.Number) ([]int64, error) {
	values, err := m.list(number)
	var sum int64
	for i, value := range values {
		sum += protowire.DecodeZigZag(uint64(value))
		values[i] = sum
	}
	return values, err
}

// nextBlock returns io.EOF only between two blocks.
func nextBlock(r io.Reader, packed, unpacked *bytes.Buffer) (kind string, data []byte, err error) {
	read := func(size, limit uint64) (message, error) {
		if size > limit {
			return nil, fmt.Errorf("%w: %d bytes exceed the format's limit of %d", errDamaged, size, limit)
		}
		packed.Reset()
		if _, err := io.CopyN(packed, r, int64(size)); errors.Is(err, io.EOF) {
			return nil, errDamaged
		} else if err != nil {
			return nil, err
		}
		return parse(packed.Bytes())
	}
	var size uint32
	if err := binary.Read(r, binary.BigEndian, &size); errors.Is(err, io.ErrUnexpectedEOF) {
		return "", nil, errDamaged
	} else if err != nil {
		return "", nil, err
	}
	const headerType, headerSize, blobRaw, blobZlib = 1, 3, 1, 3
	header, err := read(uint64(size), maxHeader)
	if err != nil {
		return "", nil, err
	}
	kind = string(header.get(headerType).bytes)
	if kind != "OSMHeader" && kind != "OSMData" {
		return "", nil, fmt.Errorf("%w: a block of the unknown type %.20q", errDamaged, kind)
	}
	blob, err := read(header.get(headerSize).value, maxBlock)
	switch {
	case err != nil:
		return "", nil, err
	case blob.get(blobRaw).number != 0:
		return kind, blob.get(blobRaw).bytes, nil
	case blob.get(blobZlib).number == 0:
		return "", nil, errors.New("a compression other than zlib; rewrite the file with osmium cat")
	}
	inflater, err := zlib.NewReader(bytes.NewReader(blob.get(blobZlib).bytes))
	unpacked.Reset()
	if err == nil {
		_, err = unpacked.ReadFrom(io.LimitReader(inflater, maxBlock+1))
	}
	if err != nil {
		return "", nil, errDamaged
	}
	if unpacked.Len() > maxBlock {
		return "", nil, fmt.Errorf("%w: it unpacks to more than the format's limit of %d MiB", errDamaged, maxBlock>>20)
	}
	return kind, unpacked.Bytes(), nil
}

func checkFeatures(data []byte) error {
	const required = 4
	header, err := parse(data)
	for _, f := range header {
		switch feature := string(f.bytes); {
		case f.number != required, feature == "OsmSchema-V0.6", feature == "DenseNodes":
		case feature == "HistoricalInformation":
			return errors.New(historyAdvice)
		default:
			return fmt.Errorf("the file needs the feature %.40q, which is not supported; use an ordinary extract", feature)
		}
	}
	return err
}
