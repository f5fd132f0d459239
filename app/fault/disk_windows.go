package fault

import "golang.org/x/sys/windows"

// noRoom is how the system says that a file cannot grow. Windows never gives syscall.ENOSPC.
var noRoom = []error{
	windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL, windows.ERROR_DISK_QUOTA_EXCEEDED, windows.ERROR_FILE_TOO_LARGE,
}
