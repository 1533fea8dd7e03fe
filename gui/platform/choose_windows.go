package platform

import (
	"cmp"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"

	"seispattern/assets/locale"
)

// NativeDialogs reports whether [Choose] works on this system.
const NativeDialogs = true

var (
	comdlg32            = windows.NewLazySystemDLL("comdlg32.dll")
	getOpenFileName     = comdlg32.NewProc("GetOpenFileNameW")
	getSaveFileName     = comdlg32.NewProc("GetSaveFileNameW")
	dialogError         = comdlg32.NewProc("CommDlgExtendedError")
	shell32             = windows.NewLazySystemDLL("shell32.dll")
	browseForFolder     = shell32.NewProc("SHBrowseForFolderW")
	getPathFromItemList = shell32.NewProc("SHGetPathFromIDListW")
	sendMessage         = windows.NewLazySystemDLL("user32.dll").NewProc("SendMessageW")
)

// Choose shows the system's file dialog over the program's window and returns
// the path, or "" if the user cancels. It blocks, so call it off the UI thread.
func Choose(r Request) (path string, err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil {
		defer windows.CoUninitialize()
	}
	r.Dir = filepath.FromSlash(r.Dir)
	if r.Mode == Folder {
		return chooseFolder(r), nil
	}
	return chooseFile(r)
}

// owner returns the program's window, which the dialog blocks while it is open.
func owner() windows.HWND {
	window := windows.GetForegroundWindow()
	var process uint32
	if _, err := windows.GetWindowThreadProcessId(window, &process); err != nil || process != windows.GetCurrentProcessId() {
		return 0
	}
	return window
}

// openFileName is Windows' OPENFILENAMEW.
type openFileName struct {
	size        uint32
	owner       windows.HWND
	_           uintptr
	filter      *uint16
	_           uintptr
	_           uint32
	filterIndex uint32
	file        *uint16
	maxFile     uint32
	_           uintptr
	_           uint32
	initialDir  *uint16
	title       *uint16
	flags       uint32
	_           [2]uint16
	extension   *uint16
	_           [4]uintptr
	_           [2]uint32
}

func chooseFile(r Request) (string, error) {
	const overwritePrompt, hideReadOnly, keepDirectory, pathMustExist, fileMustExist = 0x2, 0x4, 0x8, 0x800, 0x1000
	file := make([]uint16, windows.MAX_LONG_PATH)
	copy(file[:len(file)-1], utf16.Encode([]rune(r.Name)))
	request := openFileName{
		owner: owner(), filter: &filters(r)[0], filterIndex: 1, file: &file[0], maxFile: uint32(len(file)),
		initialDir: wide(r.Dir), title: wide(r.Title), flags: hideReadOnly | keepDirectory | pathMustExist,
	}
	request.size = uint32(unsafe.Sizeof(request))
	show, flag := getOpenFileName, uint32(fileMustExist)
	if r.Mode == Save {
		show, flag = getSaveFileName, overwritePrompt
		if len(r.Extensions) > 0 {
			offered := max(0, slices.Index(r.Extensions, filepath.Ext(r.Name)))
			request.filterIndex, request.extension = uint32(offered+1), wide(strings.TrimPrefix(r.Extensions[offered], "."))
		}
	}
	request.flags |= flag
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&request))); chosen != 0 {
		return windows.UTF16ToString(file), nil
	}
	if code, _, _ := dialogError.Call(); code != 0 {
		return "", locale.M("platform.dialog_failed", strconv.FormatUint(uint64(code), 16))
	}
	return "", nil
}

// filters lists the file types, each described by its own pattern: for saving
// one to a line, and for opening all together and then every file.
func filters(r Request) []uint16 {
	var patterns []string
	for _, extension := range r.Extensions {
		patterns = append(patterns, "*."+strings.TrimPrefix(extension, "."))
	}
	if r.Mode == Open || len(patterns) == 0 {
		patterns = slices.Compact([]string{cmp.Or(strings.Join(patterns, ";"), "*.*"), "*.*"})
	}
	list := ""
	for _, pattern := range patterns {
		list += pattern + "\x00" + pattern + "\x00"
	}
	return utf16.Encode([]rune(list + "\x00"))
}

// browseInfo is Windows' BROWSEINFOW.
type browseInfo struct {
	owner    windows.HWND
	_        [2]uintptr
	title    *uint16
	flags    uint32
	callback uintptr
	start    *uint16
	_        int32
}

// selectStart selects the first folder once the dialog is ready.
var selectStart = windows.NewCallback(func(dialog, message, _, start uintptr) uintptr {
	const initialised, setSelection = 1, 0x467
	if uint32(message) == initialised && start != 0 {
		_, _, _ = sendMessage.Call(dialog, setSelection, 1, start)
	}
	return 0
})

func chooseFolder(r Request) string {
	const onlyFolders, editBox, newStyle = 0x1, 0x10, 0x40
	request := browseInfo{owner: owner(), title: wide(r.Title), flags: onlyFolders | editBox | newStyle, callback: selectStart, start: wide(r.Dir)}
	result, _, _ := browseForFolder.Call(uintptr(unsafe.Pointer(&request)))
	items := *(*unsafe.Pointer)(unsafe.Pointer(&result))
	if items == nil {
		return ""
	}
	defer windows.CoTaskMemFree(items)
	path := make([]uint16, windows.MAX_PATH)
	_, _, _ = getPathFromItemList.Call(uintptr(items), uintptr(unsafe.Pointer(&path[0])))
	return windows.UTF16ToString(path)
}
