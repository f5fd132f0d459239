package feeds

import (
	"strconv"

	"dogear/app/throttle"
)

// subscriptionsPerMinute is more than anyone types. A long list of feeds comes as an import.
const subscriptionsPerMinute = 60

func subscribeQuota(userID int64) throttle.Quota {
	return throttle.Quota{Key: strconv.FormatInt(userID, 10) + " subscribe", Max: subscriptionsPerMinute}
}

// CheckSubscribeRate returns RATE_LIMITED if CountSubscription would.
func (s *Service) CheckSubscribeRate(userID int64) error {
	return s.refreshes.Check(subscribeQuota(userID))
}

// CountSubscription counts a request to subscribe, whatever comes of it, or returns RATE_LIMITED.
func (s *Service) CountSubscription(userID int64) error {
	return s.refreshes.Take(subscribeQuota(userID))
}
