package wallabag

import (
	"encoding/json"

	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/wallabag"
	p "dogear/handlers/pipeline"
)

// annotationDocument is a highlight in the words of the Annotator library.
type annotationDocument struct {
	ID        int64           `json:"id"`
	Schema    string          `json:"annotator_schema_version"`
	Quote     string          `json:"quote"`
	Note      string          `json:"text"`
	Ranges    []rangeDocument `json:"ranges"`
	CreatedAt string          `json:"created_at"`
	UpdatedAt string          `json:"updated_at"`
}

type rangeDocument struct {
	Start       string `json:"start"`
	StartOffset int    `json:"startOffset"`
	End         string `json:"end"`
	EndOffset   int    `json:"endOffset"`
}

func annotationsOf(found []wallabag.Annotation) []annotationDocument {
	documents := make([]annotationDocument, len(found))
	for i, a := range found {
		documents[i] = annotationDocument{
			ID: a.ID, Schema: "v1.0", Quote: a.Text, Note: a.Note, Ranges: []rangeDocument{}, CreatedAt: moment(a.CreatedAt), UpdatedAt: moment(a.ModifiedAt),
		}
		if at := a.Range; at != nil {
			documents[i].Ranges = []rangeDocument{{at.Start.Path, at.Start.Offset, at.End.Path, at.End.Offset}}
		}
	}
	return documents
}

// answerAnnotation takes what a change returns.
func (s site) answerAnnotation(c *call, h highlights.Highlight, err error) (reply, error) {
	if err != nil {
		return reply{}, err
	}
	placed, err := s.Wallabag.Placed(c, h.LinkID, h)
	return p.JSON(annotationsOf(placed)[0]), err
}

type annotationList struct {
	Total int                  `json:"total"`
	Rows  []annotationDocument `json:"rows"`
}

func (s site) listAnnotations() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			found, err := s.Wallabag.Annotations(c, link)
			return p.JSON(annotationList{Total: len(found), Rows: annotationsOf(found)}), err
		},
	}
}

// selectionStart is where the first of a list of ranges starts. It tells a passage from its repetitions.
type selectionStart struct{ highlights.Point }

func (s *selectionStart) UnmarshalText(text []byte) error {
	var ranges []struct {
		Start string
		// Offset is in quotes from some clients.
		Offset json.Number `json:"startOffset"`
	}
	if json.Unmarshal(text, &ranges) != nil {
		return rules.ErrInvalidType.With("expected", "array")
	}
	if len(ranges) > 0 {
		offset, _ := ranges[0].Offset.Int64() // the element alone is a good hint
		s.Point = highlights.Point{Path: ranges[0].Start, Offset: int(offset)}
	}
	return nil
}

type newAnnotation struct {
	Quote string         `body:"quote" rule:"passage"`
	Note  string         `body:"text,optional" rule:"notes"`
	Start selectionStart `body:"ranges,optional,verbatim" rule:"description"`
}

func (s site) saveAnnotation() p.Route[newAnnotation, links.Link] {
	return p.Route[newAnnotation, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, in newAnnotation, link links.Link) (reply, error) {
			h, err := s.Highlights.CreateAt(c, c.User.ID, link.ID, in.Start.Point, in.Quote, in.Note)
			return s.answerAnnotation(c, h, err)
		},
	}
}

func (s site) loadHighlight(c *call) (highlights.Highlight, error) {
	return s.Wallabag.Highlight(c, c.User.ID, c.ID)
}

type changedAnnotation struct {
	Note *string `body:"text,optional" rule:"notes"`
}

func (s site) changeAnnotation() p.Route[changedAnnotation, highlights.Highlight] {
	return p.Route[changedAnnotation, highlights.Highlight]{
		Load: s.loadHighlight,
		Do: func(c *call, in changedAnnotation, h highlights.Highlight) (reply, error) {
			h, err := s.Highlights.Update(c, h, highlights.Patch{Note: in.Note})
			return s.answerAnnotation(c, h, err)
		},
	}
}

func (s site) deleteAnnotation() p.Route[none, highlights.Highlight] {
	return p.Route[none, highlights.Highlight]{
		Load: s.loadHighlight,
		Do: func(c *call, _ none, h highlights.Highlight) (reply, error) {
			h, _, err := s.Changes.DeleteHighlight(c, c.User.ID, h.ID)
			return s.answerAnnotation(c, h, err)
		},
	}
}
