package searches

import (
	"context"
	"errors"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

const (
	// A round tests up to linksPerRound links on a reader, or as many as it can in roundTime, and then files them.
	linksPerRound = 50
	roundTime     = 200 * time.Millisecond
	// parallelTests bounds the readers that all accounts' rules take together. One account takes one.
	parallelTests = 2
)

// verdict is what an account's rules have made of a link.
type verdict struct {
	arrival         db.ArrivedLink
	matched, gaveUp []Search
}

// runFor runs an account's rules until none of its links is due. After an error the rest still are.
func (s *Service) runFor(ctx context.Context, userID int64) error {
	for {
		verdicts, err := s.judgeSome(db.ForWork(ctx, userID), userID)
		if err != nil || len(verdicts) == 0 {
			return err
		}
		err = s.db.WriteInSteps(ctx, func(tx *db.Tx) (more bool, err error) {
			err, verdicts = s.settle(ctx, tx, userID, verdicts[0]), verdicts[1:]
			return len(verdicts) > 0, err
		})
		if err != nil {
			return err
		}
	}
}

func (s *Service) judgeSome(ctx context.Context, userID int64) (verdicts []verdict, err error) {
	due, err := s.db.DueArrivals(ctx, userID, linksPerRound)
	if err != nil || len(due) == 0 {
		return nil, err
	}
	user, err := s.db.UserByID(ctx, userID)
	if err != nil {
		return nil, fault.UnlessGone(err)
	}
	started := time.Now()
	for _, arrival := range due {
		judged, err := s.judge(ctx, userID, arrival, user.Zone())
		if err != nil {
			return nil, err
		}
		if verdicts = append(verdicts, judged); time.Since(started) > roundTime {
			break
		}
	}
	return verdicts, nil
}

// judge shows every rule the link as it is, so none depends on what another does.
func (s *Service) judge(ctx context.Context, userID int64, arrival db.ArrivedLink, zone *time.Location) (verdict, error) {
	judged := verdict{arrival: arrival}
	link, err := s.db.Link(ctx, userID, arrival.LinkID)
	if err != nil {
		return judged, fault.UnlessGone(err)
	}
	rules, err := s.db.RulesFor(ctx, userID, link.ID)
	if err != nil {
		return judged, err
	}
	for _, rule := range rules {
		switch matches, err := s.matches(ctx, rule, link, zone); {
		case errors.Is(err, fault.ErrSearchTooSlow):
			judged.gaveUp = append(judged.gaveUp, rule)
		case err != nil:
			return judged, err
		case matches:
			judged.matched = append(judged.matched, rule)
		}
	}
	return judged, nil
}

// matches waits for a lane, so accounts take turns rule by rule.
func (s *Service) matches(ctx context.Context, rule Search, link db.Link, zone *time.Location) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	s.lanes <- struct{}{}
	defer func() { <-s.lanes }()
	found, err := s.search.FindAmong(ctx, link, Request(rule, zone))
	return len(found.Links) > 0, err
}

func (s *Service) settle(ctx context.Context, tx *db.Tx, userID int64, judged verdict) error {
	for _, rule := range judged.gaveUp {
		if err := tx.NoteRuleGaveUp(ctx, userID, rule); err != nil {
			return err
		}
	}
	return tx.SettleArrival(ctx, userID, judged.arrival, judged.matched, s.now())
}
