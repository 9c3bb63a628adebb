package appcode

import (
	"cmp"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
)

// received lists the tokens that a use may get its claims from. It is nil if that is not known.
func (p *pass) received() (tokens []view.Issued) {
	kind := p.statedKind()
	add := func(clients []*graph.Resource, kind string) {
		for _, client := range clients {
			for _, token := range view.TokensOf(client) {
				if kind == "" || token.Kind == kind {
					tokens = append(tokens, token)
				}
			}
		}
	}
	switch from := p.get(kinds.UseClaimFrom).Value.Text(); from {
	case kinds.FromAuthorizer, kinds.FromHTTPAuthorizer:
		for _, endpoint := range view.GuardedEndpoints(p.Function, p.Graph) {
			admitted := view.AdmittedBy(view.AuthorizerOf(endpoint))
			if !admitted.AreAll && endpoint.Kind == kinds.Route {
				return nil
			}
			add(admitted.Clients, cmp.Or(view.KindTakenBy(endpoint), kind))
		}
	case kinds.FromIDToken:
		add(p.signingInClients(), kinds.IDToken)
	case kinds.FromAccessToken:
		add(p.signingInClients(), kinds.AccessToken)
	default:
		add(view.PoolOf(p.Pool).Parts(kinds.Client), kind)
	}
	return tokens
}

// statedKind is the kind of token that the code asks for, has got or is sent. It may be "".
func (p *pass) statedKind() string {
	stated, from := p.get(kinds.UseToken).Value, p.get(kinds.UseTokenFrom).Value.Text()
	switch claimFrom := p.get(kinds.UseClaimFrom).Value; {
	case stated.IsUnknown(), claimFrom.Is(kinds.FromAnywhere):
		return ""
	case stated.IsScalar():
		return stated.Text()
	case from == kinds.IDToken, from == kinds.AccessToken:
		return from
	case from != "" || claimFrom.Is(kinds.FromHTTPAuthorizer) || claimFrom.Is(kinds.FromAuthorizer) ||
		claimFrom.Is(kinds.FromAppSync):
		return view.CodeOf(p.Pool).SentKind()
	}
	return ""
}

// signingInClients lists those that the use's own application signs in through, or else all of the pool's.
func (p *pass) signingInClients() []*graph.Resource {
	all := view.PoolOf(p.Pool).Parts(kinds.Client)
	own := slices.DeleteFunc(slices.Clone(all), func(client *graph.Resource) bool {
		return !slices.ContainsFunc(view.CodeOf(p.Pool).SignIns[client.Address], func(signIn *graph.Resource) bool {
			return signIn.Address == p.Resource.Address
		})
	})
	if len(own) == 0 {
		return all
	}
	return own
}

// onClaim is for the uses that read a claim for one of some purposes.
func onClaim(check func(p *pass, claim string), purposes ...string) func(*analysis.Pass) {
	return onPool(func(p *pass) {
		if slices.Contains(purposes, p.get(kinds.UseClaimFor).Value.Text()) {
			check(p, p.get(kinds.UseClaim).Value.Text())
		}
	})
}

func (p *pass) readsFrom(sources ...string) bool {
	return slices.Contains(sources, p.get(kinds.UseClaimFrom).Value.Text())
}

func (p *pass) isFor(purpose string) bool { return p.get(kinds.UseClaimFor).Value.Is(purpose) }
