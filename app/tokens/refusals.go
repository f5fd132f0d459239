package tokens

import (
	"context"
	"errors"
	"maps"
	"sync"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// refusals holds each token's latest until it is stored. A refused request thus never waits to write,
// and a busy or full database can be told of too.
type refusals struct {
	mu      sync.Mutex
	byToken map[int64]refusal
}

type refusal struct {
	code string
	at   time.Time
}

// NoteRefusal makes an error the token's last.
func (s *Service) NoteRefusal(token Token, err *fault.Error) {
	// A field's own code says more than VALIDATION_FAILED.
	if fields := err.Fields(); len(fields) > 0 && errors.Is(err, fault.ErrValidation) {
		err = fields[0].Err
	}
	s.refusals.mu.Lock()
	defer s.refusals.mu.Unlock()
	s.refusals.byToken[token.ID] = refusal{code: err.Code(), at: s.now()}
}

func (s *Service) withLatestRefusal(token Token) Token {
	s.refusals.mu.Lock()
	defer s.refusals.mu.Unlock()
	if latest, found := s.refusals.byToken[token.ID]; found {
		token.LastError, token.LastErrorAt = latest.code, latest.at
	}
	return token
}

// StoreRefusals writes down what NoteRefusal was told. If it fails, they are kept for the next time.
func (s *Service) StoreRefusals(ctx context.Context) error {
	s.refusals.mu.Lock()
	noted := maps.Clone(s.refusals.byToken)
	s.refusals.mu.Unlock()
	if len(noted) == 0 {
		return nil
	}
	err := s.db.Write(ctx, func(tx *db.Tx) error {
		for id, latest := range noted {
			if err := tx.SetTokenError(ctx, id, latest.code, latest.at); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return fault.From(err)
	}
	s.refusals.mu.Lock()
	defer s.refusals.mu.Unlock()
	maps.DeleteFunc(s.refusals.byToken, func(id int64, latest refusal) bool { return latest == noted[id] })
	return nil
}
