package input

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Estate is the pools of one plan, state or root module, each with its own parts.
type Estate struct {
	pools   map[string]*appclient.Pool
	branded map[string]bool
	// certainty is, by type of part, the most that can be concluded from not finding one.
	certainty map[string]appclient.Coverage
}

// NewEstate ties the parts to their pools. With hidden parts, such as in a module that was not read, nothing counts as missing.
func NewEstate(parts []*Resource, hiddenParts bool) *Estate {
	e := &Estate{map[string]*appclient.Pool{}, map[string]bool{}, map[string]appclient.Coverage{}}
	hiddenParts = hiddenParts || slices.ContainsFunc(parts, func(part *Resource) bool { return slices.Contains(unreadParts, part.Type) })
	if !hiddenParts {
		for partType := range partShapes {
			e.certainty[partType] = appclient.Complete
		}
	}
	for _, part := range parts {
		if part.Owner.Key == "" {
			e.certainty[part.Type] = appclient.Partial
		} else if part.Owner.Guessed {
			e.certainty[part.Type] = min(e.certainty[part.Type], appclient.Likely)
		}
	}
	for _, part := range parts {
		if part.Type == TypePool {
			e.pools[part.Key()] = e.readPool(part)
		}
	}
	for _, part := range parts {
		if part.Type != TypePool && part.Owner.Key != "" {
			e.addPart(part)
		}
	}
	return e
}

// Target puts a client in its pool.
func (e *Estate) Target(resource *Resource, client appclient.Client) *Target {
	target := &Target{
		Address: resource.Address, Naming: NamingOf(resource.Type), IgnoreRules: resource.Values.Get(appclient.AttrIgnoreRules).set(),
		Subject: appclient.Subject{Client: client, Pool: e.pools[resource.Owner.Key], PoolInDoubt: resource.Owner.Guessed},
	}
	if resource.Values.Get(appclient.AttrIgnoreRules).Kind == Null {
		target.IgnoreRules.Clear()
	}
	// A deployed client may have got its style from the console.
	if branded := e.branded[resource.Key()]; branded || resource.Status != Deployed && e.certainty[TypeBranding] != appclient.Partial {
		target.Subject.HasBranding = appclient.Known(branded)
	}
	return target
}

// partCoverage is by the pool's status: only a pool that the plan creates can have no parts from elsewhere.
var partCoverage = map[Status]appclient.Coverage{Created: appclient.Complete, Declared: appclient.Likely, Deployed: appclient.Partial}

func (e *Estate) readPool(resource *Resource) *appclient.Pool {
	pool := &appclient.Pool{Tier: resource.Values.Get("user_pool_tier").string(), Attributes: readSchema(resource.Values.Get("schema"))}
	pool.Servers.Coverage = min(partCoverage[resource.Status], e.certainty[TypeServer])
	pool.Providers.Coverage = min(partCoverage[resource.Status], e.certainty[TypeProvider])
	domain := resource.Values.Get("domain")
	switch {
	case resource.Status == Deployed && cmp.Or(domain.Text, resource.Values.Get("custom_domain").Text) != "":
		pool.HasDomain = appclient.Known(true)
	case e.certainty[TypeDomain] != appclient.Partial && (resource.Status != Deployed || domain.Kind == Scalar):
		pool.HasDomain = appclient.Known(false)
	}
	return pool
}

func readSchema(schema Value) appclient.Catalog[appclient.Attribute] {
	attributes := appclient.Catalog[appclient.Attribute]{Coverage: appclient.Complete}
	if schema.Kind == Unknown {
		attributes.Coverage = appclient.Partial
	}
	for entry := range schema.Elements() {
		switch name, known := entry.Get("name").Plain(); {
		case !known:
			attributes.Coverage = appclient.Partial
		case slices.Contains(appclient.StandardAttributes, name):
			attributes.Add(name, appclient.Attribute{Required: entry.Get("required").IsTrue()})
		case entry.Get("developer_only_attribute").IsTrue():
			attributes.Add(appclient.DeveloperPrefix+appclient.CustomPrefix+name, appclient.Attribute{})
		default:
			attributes.Add(appclient.CustomPrefix+name, appclient.Attribute{})
		}
	}
	return attributes
}

func (e *Estate) addPart(part *Resource) {
	if part.Type == TypeBranding {
		e.branded[part.Owner.Key] = true
		return
	}
	pool := e.pools[part.Owner.Key]
	if pool == nil {
		pool = &appclient.Pool{}
		e.pools[part.Owner.Key] = pool
	}
	switch part.Type {
	case TypeServer:
		addServer(pool, part)
	case TypeProvider:
		addProvider(pool, part)
	case TypeDomain:
		pool.HasDomain = appclient.Known(true)
		pool.ManagedLogin = pool.ManagedLogin || part.Values.Get("managed_login_version").Text == strconv.Itoa(appclient.ManagedLoginVersion)
	}
}

func addServer(pool *appclient.Pool, part *Resource) {
	identifier, known := part.Values.Get("identifier").Plain()
	if !known {
		pool.Servers.Coverage = appclient.Partial
		return
	}
	// Two blocks may declare one identifier, each under a condition that is unknown.
	server, repeated := pool.Servers.Entries[identifier]
	if !repeated {
		server.Scopes.Coverage = appclient.Complete
	}
	scopes := part.Values.Get("scope")
	if scopes.Kind == Unknown {
		server.Scopes.Coverage = appclient.Partial
	} else if part.Owner.Guessed {
		server.Scopes.Coverage = min(server.Scopes.Coverage, appclient.Likely)
	}
	for scope := range scopes.Elements() {
		if name, known := scope.Get("scope_name").Plain(); known {
			server.Scopes.Add(name, part.Origin)
		} else {
			server.Scopes.Coverage = appclient.Partial
		}
	}
	for scope := range part.Before.Get("scope").Elements() {
		if name := scope.Get("scope_name").Text; server.Scopes.Entries[name] != "" {
			server.Scopes.Add(name, "")
		}
	}
	pool.Servers.Add(identifier, server)
}

func addProvider(pool *appclient.Pool, part *Resource) {
	name, known := part.Values.Get("provider_name").Plain()
	if !known {
		pool.Providers.Coverage = appclient.Partial
		return
	}
	var provider appclient.IdentityProvider
	if part.Status != Deployed {
		provider.Origin = part.Origin
	}
	if mapping := part.Values.Get("attribute_mapping"); !mapping.Sensitive {
		for _, mapped := range mapping.Items {
			if mapped.Kind != Null {
				provider.MappedAttributes = append(provider.MappedAttributes, mapped.Name)
			}
		}
	}
	pool.Providers.Add(name, provider)
}
