package pipeline

// NullIfZero is for a member of a JSON document that is null when there is no value.
func NullIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// NeverNull is for a list in a JSON document that is [] when it is empty.
func NeverNull[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
