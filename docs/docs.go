// Package docs holds the pages of the manual that the Help menu shows offline.
package docs

import "embed"

// Files holds the tour, the method pages and their pictures. NAME.zh.md is the Chinese twin of NAME.md.
//
//go:embed tour*.md methods/*.md images/*.png
var Files embed.FS
