package errortext

// verifierMessages are those of the libraries that check tokens.
func verifierMessages() []Message {
	return []Message{
		{
			Fragments: says(`Token is missing the "aud" claim`, `missing required "aud" claim`, "aud claim is required",
				"The audience 'empty' is invalid", "The audience '(null)' is invalid", "IDX10206"),
			Leads: []Lead{because("app-verifier", "audience")},
			OtherCauses: "The verifier asks for an audience, and got an access token, which has none. Turn that check off, and compare " +
				"the claim client_id with the client's ID.",
		},
		{
			Fragments: says("jwt audience invalid", "Invalid audience", "Audience doesn't match", `unexpected "aud" claim value`,
				"The aud claim is not valid", "IDX10214"),
			Leads: []Lead{because("app-verifier", "audience", "no audience")},
			OtherCauses: "An ID token has the client's ID in aud, and the verifier must be given that. An access token has it in " +
				"client_id, and has no aud.",
		},
		{
			Fragments:   says("No access_token provided to compare against at_hash"),
			Leads:       []Lead{because("app-verifier", "at_hash")},
			OtherCauses: "Give python-jose the access token of the same sign-in, or set its option verify_at_hash to False.",
		},
		{
			Fragments:   says("nonce mismatch", `unexpected ID Token "nonce" claim value`),
			Leads:       []Lead{because("app-verifier", "nonce")},
			OtherCauses: "With an outside provider, Cognito adds a nonce of its own unless the request has one. Have the library send one.",
		},
		{
			Fragments:    says("Token use not allowed"),
			Leads:        []Lead{because("app-verifier", "kind")},
			OtherCauses:  "The verifier's tokenUse names one kind of token, and it got the other.",
			IsAboutToken: true,
		},
		{
			Fragments: says("Client ID not allowed", `Client ID ("audience") not allowed`, "Issuer not allowed", "issuer not configured",
				"jwt issuer invalid", "Invalid issuer", `unexpected "iss" claim value`, "Unable to find a signing key that matches",
				"not found in the JWKS"),
			Leads:        leads("app-wrong-id", "app-variable-missing", "app-variable-name"),
			OtherCauses:  "The verifier is set up for another pool or client than the token's. " + askForToken,
			IsAboutToken: true,
		},
		{
			Fragments:   says("KeyError"),
			Leads:       []Lead{named("app-claim-missing"), named("app-attribute-read")},
			OtherCauses: "If that key is a claim, the token lacks it. " + askForToken,
			IsGeneral:   true, IsAboutToken: true,
		},
	}
}
