package media

import (
	"dogear/app/fault"
	"dogear/app/links"
)

// What can go wrong with media, besides what packages fetch and pictures say.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "MEDIA_NOT_FOUND", "Stored image or file not found")
	ErrNoRoom   = fault.Declare(fault.Validation, "MEDIA_QUOTA_EXCEEDED", "The account's space for images and files is full")
	// ErrTooMany carries the "max".
	ErrTooMany = fault.Declare(fault.Validation, "MEDIA_TOO_MANY", "The article has more images than are stored")
)

func fromDB(err error) error { return fault.FromDB(err, fault.Meaning{Missing: ErrNotFound}) }

func linkFromDB(err error) error { return fault.FromDB(err, fault.Meaning{Missing: links.ErrNotFound}) }
