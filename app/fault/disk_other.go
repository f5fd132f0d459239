//go:build !windows

package fault

import "syscall"

// noRoom is how the system says that a file cannot grow.
var noRoom = []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG}
