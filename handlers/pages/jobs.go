package pages

import (
	"cmp"

	"dogear/app"
	"dogear/app/bulk"
	"dogear/app/jobs"
	"dogear/app/news"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) showProgress() p.Route[none, none] {
	return p.Route[none, none]{
		DuringJobs: true,
		View: func(c *call, _ none, _ none) (reply, error) {
			next := cmp.Or(c.Next, homePage)
			if run := s.Jobs.Unfinished(c.User.ID); run != nil && run.State().Failure == nil {
				return p.Show(ui.JobProgress(run.State().Job, next)).Secret(), nil
			}
			return p.Redirect(next), nil
		},
	}
}

// JobNotice gives the notice that a job's route would have given, had it waited.
func JobNotice(a *app.App) func(*p.Call, jobs.Job) (ui.Notice, error) {
	return func(c *call, job jobs.Job) (notice ui.Notice, err error) {
		switch job.Kind {
		case jobs.ChangeLinks:
			notice = bulkNotice(bulk.MadeBy(job))
		case jobs.UndoLinkChange:
			notice = bulkUndoneNotice(job.Changed)
		case jobs.SweepNews:
			notice = sweptNotice(news.SweptBy(job))
		case jobs.UnsweepNews:
			notice = unsweptNotice(job.Changed)
		case jobs.TagRenaming:
			notice = renamedNotice(job.Names[1])
		case jobs.TagMerging:
			notice = mergedNotice(job.Names[0], job.Names[1])
		case jobs.TagDeletion:
			notice = tagDeletedNotice(job.Names[0])
		case jobs.CollectionRemoval:
			notice = collectionRemovedNotice(job.Changed)
		case jobs.TrashEmptying:
			notice = emptiedNotice(job.Changed)
		case jobs.ImportUndo:
			undone, err := a.Imports.Get(c, c.User.ID, job.Subject)
			return importUndoneNotice(undone), err
		case jobs.MediaQueueing:
			notice = allImagesNotice()
		default:
		}
		return notice, nil
	}
}
