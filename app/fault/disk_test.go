package fault

import (
	"io/fs"
	"runtime"
	"syscall"
	"testing"
)

func TestAFileThatCannotGrowIsAFullDisk(t *testing.T) {
	full := []syscall.Errno{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG}
	if runtime.GOOS == "windows" {
		full = []syscall.Errno{39, 112, 223, 1295}
	}
	for _, number := range full {
		got := From(&fs.PathError{Op: "write", Path: "upload", Err: number})
		if got.Kind() != Unavailable || got.Meta()["reason"] != "full" || got.Wait() == 0 {
			t.Errorf("%v gives %v with %v", number, got, got.Meta())
		}
	}
	if got := From(&fs.PathError{Op: "write", Path: "upload", Err: syscall.EIO}); got.Kind() != Internal {
		t.Errorf("another fault of the disk gives %v", got)
	}
}
