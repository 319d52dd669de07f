package simplex

// A matrix is dense and gains or loses a row or a column at a time.
type matrix struct {
	cells              []float64 // stride × stride
	rows, cols, stride int
}

func (m *matrix) row(i int) []float64 { return m.cells[i*m.stride:][:m.cols] }

// reserve makes room for size rows and columns.
func (m *matrix) reserve(size int) {
	if size <= m.stride {
		return
	}
	old := *m
	m.stride = (size+size/4+8)&^7 | 4 // not a power of two, which would alias in the cache
	m.cells = make([]float64, m.stride*m.stride)
	for i := range m.rows {
		copy(m.row(i), old.row(i))
	}
}

func (m *matrix) copyFrom(from *matrix) {
	m.rows = 0
	m.reserve(max(from.rows, from.cols))
	m.rows, m.cols = from.rows, from.cols
	for i := range m.rows {
		copy(m.row(i), from.row(i))
	}
}

// addRow appends a row of zeros.
func (m *matrix) addRow() {
	m.reserve(m.rows + 1)
	clear(m.row(m.rows))
	m.rows++
}

// addCol appends a column of zeros.
func (m *matrix) addCol() {
	m.reserve(m.cols + 1)
	for i := range m.rows {
		m.cells[i*m.stride+m.cols] = 0
	}
	m.cols++
}

// dropRow replaces row i by the last.
func (m *matrix) dropRow(i int) {
	m.rows--
	copy(m.row(i), m.row(m.rows))
}

// dropCol replaces column j by the last.
func (m *matrix) dropCol(j int) {
	m.cols--
	for i := range m.rows {
		m.cells[i*m.stride+j] = m.cells[i*m.stride+m.cols]
	}
}

// An entry is a nonzero of a sparse vector.
type entry struct {
	at    int
	value float64
}

// dot returns the scalar product of a dense and a sparse vector.
func dot(dense []float64, sparse []entry) float64 {
	var even, odd float64 // two sums, so that additions overlap
	for ; len(sparse) >= 2; sparse = sparse[2:] {
		even += float64(dense[sparse[0].at] * sparse[0].value)
		odd += float64(dense[sparse[1].at] * sparse[1].value)
	}
	if len(sparse) == 1 {
		even += float64(dense[sparse[0].at] * sparse[0].value)
	}
	return even + odd
}

// addScaled adds factor × sparse to dense, and returns their scalar product
// from before.
func addScaled(dense []float64, factor float64, sparse []entry) (product float64) {
	for _, e := range sparse {
		old := dense[e.at]
		product += float64(old * e.value)
		dense[e.at] = old + float64(factor*e.value)
	}
	return product
}
