package db

import "context"

// LinkPlace reads the Match.Place of one of the user's links.
func (r Reader) LinkPlace(ctx context.Context, userID, id int64) (int64, error) {
	return one(ctx, r, value[int64], `SELECT place FROM link_places CROSS JOIN links ON id = link_id WHERE user_id = ? AND link_id = ?`, userID, id)
}

// EntryPlace is LinkPlace for an entry.
func (r Reader) EntryPlace(ctx context.Context, userID, id int64) (int64, error) {
	return one(ctx, r, value[int64], `SELECT place FROM entry_places CROSS JOIN entries ON id = entry_id WHERE user_id = ? AND entry_id = ?`, userID, id)
}
