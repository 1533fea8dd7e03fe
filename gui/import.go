package gui

import "seispattern/analysis"

// askImport is called when a file that exists cannot be read.
func (a *app) askImport(_ analysis.File, cause error, _ func(analysis.File)) { a.showError(cause) }

func (a *app) changeImportOptions() {}
