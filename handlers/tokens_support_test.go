package handlers

// token is the secret of a new read-write API token.
func (s *testServer) token(email string) string {
	s.t.Helper()
	_, secret, err := s.Tokens.Create(s.t.Context(), s.user(email).ID, "", false)
	check(s.t, err)
	return secret
}

// bearing is a program that sends this secret, and has no cookies.
func (s *testServer) bearing(secret string) *testClient {
	return s.visitor().as(asJSON).with("Authorization", "Bearer "+secret)
}
