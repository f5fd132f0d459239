package app

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// claimFile stays in the folder. The claim is the system's lock on it, which ends with its process.
const claimFile = DatabaseFile + "-server"

// Claim reserves a data folder for one server, creating the folder if need be. It does not keep
// Open from working, here or in another process.
func Claim(dataDir string) (release func(), err error) {
	if err := os.MkdirAll(dataDir, 0o700); err != nil {
		return nil, cannotWrite(err)
	}
	lock := flock.New(filepath.Join(dataDir, claimFile), flock.SetPermissions(0o600))
	if held, err := lock.TryLock(); err != nil {
		return nil, cannotWrite(err)
	} else if !held {
		return nil, fmt.Errorf("another Dogear is serving or compacting %s: stop it first, or choose another folder with --data", dataDir)
	}
	return func() { _ = lock.Unlock() }, nil // else the end of the process does it
}

func cannotWrite(err error) error {
	return fmt.Errorf("cannot write to the data folder (choose another with --data): %w", err)
}
