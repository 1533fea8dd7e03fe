package catalog

// The limits of reading. They are far above real use, and exist so that a wrong
// or damaged file is refused before it exhausts the memory.
const (
	maxFileBytes = 2<<30 - 1
	maxColumns   = 1000
)
