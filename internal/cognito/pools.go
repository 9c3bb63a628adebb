package cognito

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// PlannedPool reads a pool once per run, as a plan sees it: the same apply may still add to it.
// Only the first caller gets an error; the others get nil and no error, so that one failure makes one warning.
func (s *Service) PlannedPool(ctx context.Context, poolID string) (*appclient.Pool, error) {
	state := s.pool(poolID)
	var err error
	state.read.Do(func() {
		// The checks are a courtesy, and must not hold up a plan for long.
		ctx, cancel := context.WithTimeout(ctx, s.config.Timing.Attempt)
		defer cancel()
		state.parts, _, err = s.readPool(ctx, poolID, appclient.Likely)
	})
	return state.parts, err
}

// CurrentPool reads a pool's schema, tier, domain, resource servers and identity providers as they are now.
func (s *Service) CurrentPool(ctx context.Context, poolID string) (*appclient.Pool, error) {
	pool, _, err := s.readPool(ctx, poolID, appclient.Complete)
	return pool, err
}

// DetailedPool is CurrentPool with the attribute mappings and the login version, at one more call for each provider and domain.
func (s *Service) DetailedPool(ctx context.Context, poolID string) (*appclient.Pool, error) {
	pool, domains, err := s.readPool(ctx, poolID, appclient.Complete)
	if err != nil {
		return nil, err
	}
	for _, domain := range domains {
		out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).DescribeUserPoolDomain, &idp.DescribeUserPoolDomainInput{Domain: &domain})
		if err != nil {
			return nil, err
		}
		pool.ManagedLogin = pool.ManagedLogin || out.DomainDescription != nil && aws.ToInt32(out.DomainDescription.ManagedLoginVersion) == appclient.ManagedLoginVersion
	}
	for name := range pool.Providers.Entries {
		out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).DescribeIdentityProvider, &idp.DescribeIdentityProviderInput{UserPoolId: &poolID, ProviderName: &name})
		if err != nil {
			return nil, err
		}
		if out.IdentityProvider != nil {
			pool.Providers.Add(name, appclient.IdentityProvider{MappedAttributes: slices.Collect(maps.Keys(out.IdentityProvider.AttributeMapping))})
		}
	}
	return pool, nil
}

// HasBranding tells whether a client has a managed login style.
func (s *Service) HasBranding(ctx context.Context, poolID, id string) (bool, error) {
	_, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).DescribeManagedLoginBrandingByClient,
		&idp.DescribeManagedLoginBrandingByClientInput{UserPoolId: &poolID, ClientId: &id})
	if IsNotFound(err) {
		return false, nil
	}
	return err == nil, err
}

func (s *Service) readPool(ctx context.Context, poolID string, coverage appclient.Coverage) (pool *appclient.Pool, domains []string, err error) {
	out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).DescribeUserPool, &idp.DescribeUserPoolInput{UserPoolId: &poolID})
	if err != nil || out.UserPool == nil {
		return nil, nil, cmp.Or(err, errEmptyReply)
	}
	domains = slices.DeleteFunc([]string{aws.ToString(out.UserPool.Domain), aws.ToString(out.UserPool.CustomDomain)}, func(domain string) bool { return domain == "" })
	pool = &appclient.Pool{
		Tier: appclient.Known(string(out.UserPool.UserPoolTier)), TierMayChange: coverage != appclient.Complete,
		HasDomain: appclient.Known(len(domains) > 0),
	}
	pool.Attributes.Coverage, pool.Servers.Coverage, pool.Providers.Coverage = coverage, coverage, coverage
	for _, attribute := range out.UserPool.SchemaAttributes {
		pool.Attributes.Add(aws.ToString(attribute.Name), appclient.Attribute{Required: aws.ToBool(attribute.Required)})
	}
	if err := s.readServers(ctx, poolID, pool); err != nil {
		return nil, nil, err
	}
	if err := s.readProviders(ctx, poolID, pool); err != nil {
		return nil, nil, err
	}
	return pool, domains, nil
}

func (s *Service) readServers(ctx context.Context, poolID string, pool *appclient.Pool) error {
	return eachPage(func(token *string) (*string, error) {
		out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).ListResourceServers,
			&idp.ListResourceServersInput{UserPoolId: &poolID, MaxResults: aws.Int32(pageOfServers), NextToken: token})
		if err != nil {
			return nil, err
		}
		for _, listed := range out.ResourceServers {
			var server appclient.ResourceServer
			server.Scopes.Coverage = pool.Servers.Coverage
			for _, scope := range listed.Scopes {
				server.Scopes.Add(aws.ToString(scope.ScopeName), "")
			}
			pool.Servers.Add(aws.ToString(listed.Identifier), server)
		}
		return out.NextToken, nil
	})
}

func (s *Service) readProviders(ctx context.Context, poolID string, pool *appclient.Pool) error {
	return eachPage(func(token *string) (*string, error) {
		out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).ListIdentityProviders,
			&idp.ListIdentityProvidersInput{UserPoolId: &poolID, MaxResults: aws.Int32(pageOfProviders), NextToken: token})
		if err != nil {
			return nil, err
		}
		for _, listed := range out.Providers {
			pool.Providers.Add(aws.ToString(listed.ProviderName), appclient.IdentityProvider{})
		}
		return out.NextToken, nil
	})
}
