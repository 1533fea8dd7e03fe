package catalog

// The limits of reading. They are far above real use, and exist so that a wrong
// or damaged file is refused before it exhausts the memory.
const (
	maxFileBytes = 2000 << 20
	maxEvents    = 20_000_000
	maxLineBytes = 1 << 20
	maxColumns   = 1000
	// maxNesting bounds the depth of XML elements and JSON values.
	maxNesting = 100
	// A workbook may unpack to maxExpansion times its size, or to freeExpansion bytes.
	maxExpansion  = 200
	freeExpansion = 64 << 20
	// maxListed bounds the skipped rows that are listed; all are counted.
	maxListed = 100_000
	// maxQuoted bounds the characters of a row or value that a message repeats.
	maxQuoted = 200
)

// expansionLimit returns the bytes that a file of this size may unpack to.
func expansionLimit(size int) int { return min(maxFileBytes, max(freeExpansion, size*maxExpansion)) }
