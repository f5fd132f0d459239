package cli

import "dogear/app"

type compactCommand struct{}

func (compactCommand) Run(sh *shell) error {
	before, after, err := app.Compact(sh.ctx, sh.options)
	if err != nil {
		return err
	}
	const megabyte = 1 << 20
	return sh.printf("Gave back %.1f MB. The database now takes %.1f MB.\n", float64(max(before-after, 0))/megabyte, float64(after)/megabyte)
}
