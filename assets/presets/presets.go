// Package presets holds the studies that come with the program. A region named
// "English | 中文" gets the name in the user's language, and the title of
// NAME.toml is the message preset.NAME.
package presets

import "embed"

// Files holds the study files.
//
//go:embed *.toml
var Files embed.FS
