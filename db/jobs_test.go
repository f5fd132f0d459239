package db

import (
	"errors"
	"sync"
	"testing"
	"time"
)

func TestAnotherWritePassesBetweenSteps(t *testing.T) {
	database, _ := openScratch(t)
	var neighbour sync.WaitGroup
	arrive := sync.OnceFunc(func() { neighbour.Go(func() { succeed(t, database.Write(t.Context(), addWord(t, "neighbour"))) }) })
	batches := 0
	succeed(t, database.WriteInSteps(t.Context(), func(tx *Tx) (bool, error) {
		if arrive(); batches > 1_000_000 {
			return false, errors.New("the neighbour never got a turn")
		}
		batches++
		return one(t.Context(), tx.Reader, value[bool], `SELECT NOT EXISTS (SELECT 1 FROM words)`)
	}))
	neighbour.Wait()
}

// starring adds 3,000 links of user 1, and returns the job that stars them.
func starring(t *testing.T, database *DB) Job {
	succeed(t, execute(t, database, `INSERT INTO users (id, email, password_hash, admin, created_at) VALUES (1, 'a@example.com', '', 1, 0)`))
	succeed(t, execute(t, database, `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
		INSERT INTO links (user_id, saved_at, modified_at, url, url_key) SELECT 1, i, i, 'https://site.test/' || i, i FROM n`))
	ids, err := all(t.Context(), database.Reader, value[int64], `SELECT id FROM links`)
	succeed(t, err)
	return Job{UserID: 1, Kind: ChangeLinks, Records: ids, JobTerms: JobTerms{Action: BulkStar}}
}

// starLater leaves that job as a crash would.
func starLater(t *testing.T, database *DB) {
	job := starring(t, database)
	succeed(t, database.Write(t.Context(), func(tx *Tx) error { return tx.recordJob(t.Context(), &job) }))
}

func TestAJobIsNotResumedBeforeItsCommit(t *testing.T) {
	database, _ := openScratch(t)
	job := starring(t, database)
	var run *JobRun
	succeed(t, database.Write(t.Context(), func(tx *Tx) error {
		err := tx.recordJob(t.Context(), &job)
		run = database.jobs.announce(job)
		database.ResumeJob(database.JobOf(1), time.Now)
		return err
	}))
	database.jobs.running.Wait()
	if run.State().Finished {
		t.Fatal("the job has ended before it was launched")
	}
	database.launch(run, time.Now)
	_, err := run.Wait(t.Context())
	succeed(t, err)
	expectText(t, database, `SELECT sum(starred) FROM links`, "3000")
}

func expectText(t *testing.T, database *DB, query, want string) {
	t.Helper()
	got, err := one(t.Context(), database.Reader, value[string], query)
	if succeed(t, err); got != want {
		t.Errorf("%s gives %q, want %q", query, got, want)
	}
}

func TestTwoProcessesFinishOneJobOnce(t *testing.T) {
	database, path := openScratch(t)
	starLater(t, database)
	var processes sync.WaitGroup
	for range 2 {
		process, err := Open(t.Context(), path, Options{BusyTimeout: time.Minute})
		succeed(t, err)
		t.Cleanup(func() { succeed(t, process.Close()) })
		run := process.JobOf(1)
		defer processes.Wait()
		defer processes.Go(func() {
			process.ResumeJob(run, time.Now)
			if state, err := run.Wait(t.Context()); err != nil || !state.Finished || process.JobOf(1) != nil {
				t.Errorf("the job stands at %+v, %v", state, err)
			}
			expectText(t, process, `SELECT sum(starred) || ' ' || (SELECT group_concat(link_count) FROM bulk_changes) || ' ' ||
				(SELECT count(*) FROM changes) || ' ' || (SELECT count(*) FROM bulk_steps, json_each(link_ids)) FROM links`, "3000 3000 1 3000")
		})
	}
}

func TestAJobWaitsForTheOneBefore(t *testing.T) {
	database, _ := openScratch(t)
	starLater(t, database)
	_, err := database.StartJob(t.Context(), 1, time.Now, func() (Job, error) {
		expectText(t, database, `SELECT sum(starred) FROM links`, "3000")
		return Job{}, ErrNoRow
	})
	expectCause(t, err, ErrNoRow)
}

func TestWhatAJobNeedsIsNotForgottenWhileItWaits(t *testing.T) {
	database, _ := openScratch(t)
	starLater(t, database)
	succeed(t, execute(t, database, `INSERT INTO bulk_changes (user_id, kind, request, link_count, created_at) VALUES (1, 'star', '', 0, 1)`))
	succeed(t, execute(t, database, `INSERT INTO sweeps (user_id, feed_id, folder, through, created_at, entry_count, entry_ids) VALUES (1, 0, '', 0, 0, 1, '[1]')`))
	for _, kept := range []string{"2", "0"} {
		for _, forget := range []func(*Tx) (bool, error){
			func(tx *Tx) (bool, error) { return tx.ForgetOldBulkChange(t.Context(), time.Now()) },
			func(tx *Tx) (bool, error) { return tx.ForgetOldSweep(t.Context(), time.Now()) },
		} {
			succeed(t, database.WriteInSteps(t.Context(), forget))
		}
		expectText(t, database, `SELECT count(*) + (SELECT count(*) FROM sweeps) FROM bulk_changes`, kept)
		succeed(t, execute(t, database, `DELETE FROM jobs`))
	}
}
