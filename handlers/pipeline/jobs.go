package pipeline

import (
	"context"
	"errors"
	"time"

	"dogear/app/jobs"
	"dogear/components/ui"
)

// An account sees its library before a job or after it, never in between: its requests wait for the
// job. A browser waits for defaultJobPatience, and is then shown the progress in place of the page.
// The first page after the job says how it ended.
const defaultJobPatience = time.Second

// headerUnderWay marks the answer to a change whose job goes on.
const headerUnderWay = "X-Under-Way"

// awaitJob returns jobs.UnderWayError only to a browser that asks for a page. A job that cannot go
// on holds nobody up; a change tries it again first.
func (c *Call) awaitJob() error {
	if c.endpoint.Access != SignedIn || c.endpoint.duringJobs || c.server.Jobs == nil {
		return nil
	}
	for {
		run := c.server.Jobs.Unfinished(c.User.ID)
		if run == nil || run.State().Failure != nil && !c.Changes() {
			return nil
		}
		var ctx context.Context = c
		if c.client == browserClient && !c.Changes() {
			ctx = jobs.WithPatience(c, c.patienceFor(run))
		}
		if err := c.server.Jobs.Finish(ctx, run); errors.Is(err, jobs.ErrPaused) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// patienceFor has ended if the user has waited for this job before.
func (c *Call) patienceFor(run *jobs.Run) time.Time {
	if c.server.untold.has(run) {
		return c.started
	}
	return c.started.Add(c.server.JobPatience)
}

// limitPatience keeps a form from waiting long for a job that it starts. The API waits for its answer.
func (c *Call) limitPatience() {
	if c.client == browserClient || c.client == htmxClient {
		c.Context = jobs.WithPatience(c.Context, c.started.Add(c.server.JobPatience))
	}
}

// unlessUnderWay turns the end of a browser's patience into an answer. A change leads where it
// would have led, and that page shows the progress.
func (c *Call) unlessUnderWay(reply Reply, err error) (Reply, error) {
	underWay, found := errors.AsType[*jobs.UnderWayError](err)
	if !found {
		return reply, err
	}
	c.server.untold.add(underWay.Run)
	if c.Changes() {
		c.http.Set(headerUnderWay, "true")
		return Reply{location: reply.location, underWay: true}, nil
	}
	return Reply{page: ui.JobProgress(underWay.Run.State().Job, c.URL), underWay: true, secret: true}, nil
}

// jobNotices tells a whole page of the jobs that have ended without an answer to say so, or stopped.
func (c *Call) jobNotices() (notices []ui.Notice) {
	if !c.SignedIn() || c.server.Jobs == nil || !c.viewsPage() {
		return nil
	}
	for _, job := range c.server.untold.takeFinished(c.User.ID) {
		notice, err := c.server.JobNotice(c, job)
		if c.logAside("telling how a job ended", err); err == nil {
			notices = append(notices, notice)
		}
	}
	if run := c.server.Jobs.Unfinished(c.User.ID); run != nil && run.State().Failure != nil {
		c.server.untold.add(run)
		notices = append(notices, ui.JobPaused(run.State().Job))
	}
	return notices
}
