package accounts

import (
	"context"

	"dogear/db"
)

// OnBehalfOf counts the reads of a request against that account's share of the database's readers.
func OnBehalfOf(ctx context.Context, userID int64) context.Context { return db.ForRequest(ctx, userID) }
