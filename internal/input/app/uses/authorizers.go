package uses

import (
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
)

// authorizerContext is the member of a Lambda authorizer's answer that the API behind it gets.
const authorizerContext = "context"

func isAuthorizer(file *syntax.File) bool {
	return file.Mentions("principalId") || file.Mentions("isAuthorized")
}

// readsInContext finds the claims, named like a role or a tenant, that an authorizer hands on.
func readsInContext(stores []*interpret.Store) map[*interpret.Read][]purpose {
	found := map[*interpret.Read][]purpose{}
	for _, store := range stores {
		if store.Key != authorizerContext || !isAuthorizer(store.At.File) {
			continue
		}
		for _, last := range plainCopiesIn(store.Value) {
			if authority().MatchString(last.Read.Member.Key()) {
				found[last.Read] = []purpose{purposeAt(last.Read.Event, kinds.ForContext)}
			}
		}
	}
	return found
}
