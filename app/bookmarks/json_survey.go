package bookmarks

import (
	"encoding/json"
	"slices"

	"dogear/app/internal/wordset"
)

// survey is what the links of Karakeep and Linkwarden refer to by number, and what a feed reader
// says its items are. It may come after the links, so it takes a reading of its own.
type survey struct {
	// folders are in the file's order.
	folders  []*surveyedFolder
	byID     map[string]*surveyedFolder
	pinned   map[string]bool
	streamID string
	// listed says that the lists without links have been given.
	listed bool
	size   int
}

type surveyedFolder struct {
	name, description, parent, kind string
	// collection is the name under which it has been given as one, if it has.
	collection *string
}

var surveyedKeys = wordset.Of("id name description parentId type")

// surveyed reads the file through on its first call.
func (r *jsonReader) surveyed() (*survey, error) {
	if r.survey != nil {
		return r.survey, nil
	}
	text, err := r.reopen()
	if err != nil {
		return nil, err
	}
	r.survey = &survey{byID: map[string]*surveyedFolder{}, pinned: map[string]bool{}}
	stream := r.newStream(text)
	if token, err := stream.token(); token != json.Delim('{') {
		return r.survey, err
	}
	return r.survey, stream.members(func(key string) error {
		if key == "id" {
			raw, err := stream.value()
			r.survey.streamID, _ = scalarText(raw)
			return err
		}
		if key != "lists" && key != "collections" && key != "pinnedLinks" {
			return stream.skipInParts()
		}
		return stream.eachItem(func() error { return r.survey.add(stream, key == "pinnedLinks") })
	})
}

func (s *survey) add(stream *jsonStream, isPinned bool) error {
	said := map[string]string{}
	err := stream.eachMember(func(key string) error {
		if !surveyedKeys[key] {
			return stream.skipInParts()
		}
		raw, err := stream.value()
		text, _ := scalarText(raw)
		said[key] = startOf(text, maxHeadingSize)
		return err
	})
	if s.size += len(said["id"]) + mapEntrySize; isPinned {
		s.pinned[said["id"]] = said["id"] != ""
	} else {
		folder := &surveyedFolder{name: folderName(said["name"]), description: said["description"], parent: said["parentId"], kind: startOf(said["type"], 10)}
		s.folders, s.byID[said["id"]] = append(s.folders, folder), folder
		s.size += len(folder.name) + len(folder.description) + len(folder.parent) + mapEntrySize
	}
	if s.size > maxPieceSize {
		return errPieceTooLarge
	}
	return err
}

// path names a folder and those around it, outermost first. Folders may claim to be inside each other.
func (s *survey) path(folder *surveyedFolder) (names []string) {
	var seen []*surveyedFolder
	for folder != nil && len(seen) < maxFolderDepth && !slices.Contains(seen, folder) {
		seen, names = append(seen, folder), append(names, folder.name)
		if folder.parent == "" {
			break
		}
		folder = s.byID[folder.parent]
	}
	slices.Reverse(names)
	return names
}
