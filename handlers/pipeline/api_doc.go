package pipeline

import (
	"net/http"
	"reflect"

	"dogear/app/fault"
)

// Doc is what the OpenAPI document cannot learn from an API route's path, access and schema.
type Doc struct {
	Summary string
	// Answer is the success. Its zero value is 204.
	Answer Answer
	// Errors are those that the route's own functions return. A field error is given with On.
	Errors []*fault.Error
}

// Answer is a status, and the type of the document that comes with it.
type Answer struct {
	Status int
	Type   reflect.Type
}

// Gives is the Answer of a route that replies with JSON.
func Gives[T any]() Answer { return Answer{http.StatusOK, reflect.TypeFor[T]()} }

// Creates is the Answer of a route whose reply is Created.
func Creates[T any]() Answer { return Answer{http.StatusCreated, reflect.TypeFor[T]()} }
