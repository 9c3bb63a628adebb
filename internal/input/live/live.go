// Package live reads the clients of a pool from Cognito itself. It changes nothing.
package live

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// readers keeps within the quota of one operation on one pool, more or less; the retries see to the rest.
const readers = 4

// Result is what could be read of a pool.
type Result struct {
	// Targets is ordered by name and ID.
	Targets []*input.Target
	// Failures holds an error for each client that could not be read.
	Failures []error
	// PoolError is why the pool rules could not run.
	PoolError error
}

// Read describes every client. progress is called once with the total, and returns what to call for each client done.
func Read(ctx context.Context, service *cognito.Service, poolID string, progress func(total int) (done func())) (*Result, error) {
	listed, err := service.List(ctx, poolID)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(listed, func(a, b cognito.Listed) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID)) })
	pool, poolErr := service.DetailedPool(ctx, poolID)
	result := &Result{Targets: make([]*input.Target, len(listed)), Failures: make([]error, len(listed)), PoolError: poolErr}
	done := progress(len(listed))
	var group errgroup.Group
	group.SetLimit(readers)
	for i, client := range listed {
		group.Go(func() error {
			defer done()
			var err error
			// A client deleted since the list was read is no failure.
			if result.Targets[i], err = readClient(ctx, service, poolID, client, pool); err != nil && !cognito.IsNotFound(err) {
				result.Failures[i] = fmt.Errorf("client %s: %w", client.ID, err)
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	result.Targets = slices.DeleteFunc(result.Targets, func(target *input.Target) bool { return target == nil })
	result.Failures = slices.DeleteFunc(result.Failures, func(err error) bool { return err == nil })
	return result, nil
}

func readClient(ctx context.Context, service *cognito.Service, poolID string, listed cognito.Listed, pool *appclient.Pool) (*input.Target, error) {
	deployed, err := service.Describe(ctx, poolID, listed.ID)
	if err != nil {
		return nil, err
	}
	subject := appclient.Subject{Client: deployed.Client, Pool: pool}
	subject.Client.HoldsSecret = service.HoldsSecret(ctx, deployed)
	if pool != nil && pool.ManagedLogin && subject.Client.Grants.Has(appclient.BrowserGrants...) {
		if branded, err := service.HasBranding(ctx, poolID, listed.ID); err == nil {
			subject.HasBranding = appclient.Known(branded)
		}
	}
	return &input.Target{Address: fmt.Sprintf("%s (%s)", listed.Name, listed.ID), Naming: appclient.Argument.Name, Subject: subject}, nil
}
