package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"dogear/app"
)

// copyLibrary returns a new data folder beside dir, which no server may be using.
func copyLibrary(dir string) (string, error) {
	copied, err := os.MkdirTemp(filepath.Dir(dir), "copy")
	if err != nil {
		return "", err
	}
	for _, name := range []string{app.DatabaseFile, app.DatabaseFile + "-wal"} {
		if err := copyFile(filepath.Join(dir, name), filepath.Join(copied, name)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return "", errors.Join(err, os.RemoveAll(copied))
		}
	}
	return copied, nil
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Sync(), target.Close())
}
