package uses

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// issuerStart begins the URL of a pool's issuer, and that of its keys.
const issuerStart = "https://cognito-idp."

// issuers finds the URLs that the code builds from a pool's ID.
func (r *reader) issuers() (found []*Use) {
	isSeen := map[string]bool{}
	for _, text := range r.result.Texts {
		u := &Use{At: text.At, Name: "The issuer's URL", IsForPool: true}
		u.Variants = variantsOf(func(c *chooser) Facts {
			url := c.resolve(text.Value)
			_, path, hasHost := url.Shape().Cut(".amazonaws.com/")
			id, _, _ := path.Cut("/")
			if !hasHost || !strings.HasPrefix(url.Shape().Prefix(), issuerStart) || len(id) != 1 || !id[0].IsHole() {
				return nil
			}
			return Facts{kinds.UsePool: id.Value().WithTrail(url.Trail())}
		})
		if key := text.At.File.Path + u.describe(false); u.Variants != nil && !isSeen[key] {
			isSeen[key], found = true, append(found, u.from(text.Event))
		}
	}
	return found
}

// addHost takes the sign-in domain from the address of one of its endpoints.
func (f Facts) addHost(url *value.Value) {
	front, _, _ := url.Shape().Cut("?")
	if host, isHTTPS := strings.CutPrefix(front.Prefix(), "https://"); isHTTPS && front.Suffix() != "" {
		domain, _, _ := append(value.NewString(host).Shape(), front[1:]...).Cut("/")
		f[kinds.UseDomain] = domain.Value().WithTrail(url.Trail())
	} else if len(front) == 2 && front[0].Address == interpret.Environment && strings.HasPrefix(front.Suffix(), "/") {
		f[kinds.UseBaseURL] = front[:1].Value().WithTrail(url.Trail())
	}
}
