// Lockdb holds the write lock of an SQLite file, as a backup tool might, until its standard input
// closes. It prints a line once it has the lock. The browser tests use it.
package main

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	_ "modernc.org/sqlite" // the driver
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: lockdb FILE")
	}
	if err := hold(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func hold(path string) error {
	db, err := sql.Open("sqlite", "file:"+filepath.ToSlash(path)+"?mode=rw&_txlock=immediate&_pragma=busy_timeout(5000)")
	if err != nil {
		return err
	}
	defer db.Close()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	fmt.Println("locked")
	_, err = io.Copy(io.Discard, os.Stdin)
	return errors.Join(err, tx.Rollback())
}
