package db

import "context"

// receiptsPerAccount is how many changes other devices may make before one that was cut off asks again.
const receiptsPerAccount = 10_000

// Receipt says that a named change of an account has been made.
type Receipt struct {
	UserID int64
	Name   []byte
}

type receiptKey struct{}

// WithReceipt has a Write on the returned context store the receipt, in the same commit as its change.
func WithReceipt(ctx context.Context, receipt Receipt) context.Context {
	return context.WithValue(ctx, receiptKey{}, receipt)
}

func withItsReceipt(ctx context.Context, do func(*Tx) error) func(*Tx) error {
	receipt, wanted := ctx.Value(receiptKey{}).(Receipt)
	if !wanted {
		return do
	}
	return func(tx *Tx) error {
		if err := do(tx); err != nil {
			return err
		}
		return tx.insertReceipt(ctx, receipt)
	}
}

func (tx *Tx) insertReceipt(ctx context.Context, r Receipt) error {
	latest, err := one(ctx, tx.Reader, value[int64], `SELECT coalesce(max(number), 0) FROM receipts WHERE user_id = ?`, r.UserID)
	if err != nil {
		return err
	}
	err = tx.run(ctx, `INSERT INTO receipts (user_id, number, name) VALUES (?, ?, ?) ON CONFLICT DO NOTHING`, r.UserID, latest+1, r.Name)
	if err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM receipts WHERE user_id = ? AND number <= ?`, r.UserID, latest+1-receiptsPerAccount)
}

// ReceiptVersion returns ErrNoRow if the change has not been made.
func (r Reader) ReceiptVersion(ctx context.Context, receipt Receipt) (int, error) {
	return one(ctx, r, value[int], `SELECT version FROM receipts WHERE user_id = ? AND name = ?`, receipt.UserID, receipt.Name)
}

// SetReceiptVersion notes the version that an edit has led to.
func (tx *Tx) SetReceiptVersion(ctx context.Context, receipt Receipt, version int) error {
	return tx.run(ctx, `UPDATE receipts SET version = ? WHERE user_id = ? AND name = ?`, version, receipt.UserID, receipt.Name)
}
