package feeds

import (
	"cmp"
	"context"
	"slices"

	"dogear/app/fault"
	"dogear/db"
)

// Folders returns the user's folders by name.
func (s *Service) Folders(ctx context.Context, userID int64) ([]Folder, error) {
	found, err := s.db.FeedFolders(ctx, userID)
	slices.SortFunc(found, func(a, b Folder) int { return compareNames(a.Name, b.Name) })
	return found, fault.FromDB(err, meaning)
}

// FolderLike returns the user's spelling of the first of these names that is a folder's, or "".
func (s *Service) FolderLike(ctx context.Context, userID int64, names ...string) (string, error) {
	folders, err := s.db.FolderNames(ctx, userID, 0)
	for _, name := range names {
		if folder := folderLike(folders, name); folder != "" {
			return folder, nil
		}
	}
	return "", fault.FromDB(err, meaning)
}

func folderLike(folders []string, name string) string {
	if slices.Contains(folders, name) {
		return name
	}
	if at := slices.IndexFunc(folders, func(folder string) bool { return db.NameKey(folder) == db.NameKey(name) }); at >= 0 {
		return folders[at]
	}
	return ""
}

// RenameFolder gives a folder's feeds another, which may have feeds already, or with an empty name none.
// Without such a folder it does nothing.
func (s *Service) RenameFolder(ctx context.Context, userID int64, from, to string) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		folders, err := tx.FolderNames(ctx, userID, 0)
		old := folderLike(folders, from)
		if err != nil || old == "" {
			return err
		}
		others := slices.DeleteFunc(folders, func(folder string) bool { return folder == old })
		return tx.RenameFolder(ctx, userID, old, cmp.Or(folderLike(others, to), to))
	}), meaning)
}
