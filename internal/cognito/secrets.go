package cognito

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// Secret is one of a client's at most two secrets.
type Secret struct {
	ID      string
	Created time.Time
	// Value is given once, when Cognito generates it.
	Value string
}

// ErrLastSecret is the refusal to delete a client's only secret.
var ErrLastSecret = errors.New("a client's only secret cannot be deleted")

// Secrets lists a client's secrets without their values.
func (s *Service) Secrets(ctx context.Context, poolID, clientID string) ([]Secret, error) {
	var secrets []Secret
	err := eachPage(func(token *string) (*string, error) {
		out, err := call(ctx, s, poolID, afterAnyFault, (*idp.Client).ListUserPoolClientSecrets,
			&idp.ListUserPoolClientSecretsInput{UserPoolId: &poolID, ClientId: &clientID, NextToken: token})
		if err != nil {
			return nil, err
		}
		for _, secret := range out.ClientSecrets {
			secrets = append(secrets, Secret{ID: aws.ToString(secret.ClientSecretId), Created: aws.ToTime(secret.ClientSecretCreateDate)})
		}
		return out.NextToken, nil
	})
	return secrets, err
}

// HoldsSecret also asks after a client that shows no secret, which may have one all the same. It is unknown when Cognito will not say.
func (s *Service) HoldsSecret(ctx context.Context, client *Deployed) appclient.Bool {
	if client.Client.HoldsSecret.Is(true) {
		return client.Client.HoldsSecret
	}
	secrets, err := s.Secrets(ctx, client.Client.UserPoolID.OrZero(), client.ID)
	// The IDs are well formed, so this refusal can only mean that the client is public.
	if err != nil && errorCode(err) != codeInvalidParameter {
		return appclient.Unknown[bool]()
	}
	return appclient.Known(len(secrets) > 0)
}

// AddSecret gives a client a second secret, which Cognito generates if supplied is nil.
// After a lost reply it returns an *UnconfirmedError: a generated value is gone for good, and a supplied one cannot be compared.
func (s *Service) AddSecret(ctx context.Context, poolID, clientID string, supplied *string) (*Secret, error) {
	s.written.Store(true)
	defer s.pool(poolID).lock("secrets " + clientID)()
	older, err := s.Secrets(ctx, poolID, clientID)
	if err != nil {
		return nil, err
	}
	out, err := call(ctx, s, poolID, afterRefusal, (*idp.Client).AddUserPoolClientSecret,
		&idp.AddUserPoolClientSecretInput{UserPoolId: &poolID, ClientId: &clientID, ClientSecret: supplied})
	switch {
	case err == nil && out.ClientSecretDescriptor != nil:
		added := out.ClientSecretDescriptor
		return &Secret{aws.ToString(added.ClientSecretId), aws.ToTime(added.ClientSecretCreateDate), aws.ToString(added.ClientSecretValue)}, nil
	case err == nil:
		err = errEmptyReply
	case errorCode(err) == codeLimitExceeded:
		return nil, fmt.Errorf("the client already has two secrets. Retire the older one in an apply of its own first: %w", err)
	case !isLost(err):
		return nil, conceal(err, supplied)
	}
	ctx, cancel := outliving(ctx, s.config.Timing.Grace)
	defer cancel()
	return nil, conceal(s.search(ctx, err, func() (candidates []string, err error) {
		secrets, err := s.Secrets(ctx, poolID, clientID)
		for _, secret := range secrets {
			if _, isOlder := FindSecret(older, secret.ID); !isOlder {
				candidates = append(candidates, secret.ID)
			}
		}
		return candidates, err
	}), supplied)
}

// FindSecret picks a secret by its ID.
func FindSecret(secrets []Secret, id string) (Secret, bool) {
	if i := slices.IndexFunc(secrets, func(secret Secret) bool { return secret.ID == id }); i >= 0 {
		return secrets[i], true
	}
	return Secret{}, false
}

// OlderSecrets lists the secrets that came before this one.
func OlderSecrets(secrets []Secret, than Secret) []Secret {
	return slices.DeleteFunc(slices.Clone(secrets), func(other Secret) bool { return !other.Created.Before(than.Created) })
}

// DeleteSecret removes a secret. One that is already gone is no error; the client's only one is ErrLastSecret.
func (s *Service) DeleteSecret(ctx context.Context, poolID, clientID, id string) error {
	return s.deleteSecrets(ctx, poolID, clientID, func(secrets []Secret) ([]Secret, error) {
		secret, exists := FindSecret(secrets, id)
		switch {
		case !exists:
			return nil, nil
		case len(secrets) == 1:
			return nil, ErrLastSecret
		}
		return []Secret{secret}, nil
	})
}

// RetireOlderSecret removes the client's other secret if that is older than the one with this ID.
func (s *Service) RetireOlderSecret(ctx context.Context, poolID, clientID, id string) error {
	return s.deleteSecrets(ctx, poolID, clientID, func(secrets []Secret) ([]Secret, error) {
		kept, exists := FindSecret(secrets, id)
		if !exists {
			return nil, fmt.Errorf("secret %s no longer exists, so no other was deleted", id)
		}
		return OlderSecrets(secrets, kept), nil
	})
}

func (s *Service) deleteSecrets(ctx context.Context, poolID, clientID string, choose func([]Secret) ([]Secret, error)) error {
	s.written.Store(true)
	defer s.pool(poolID).lock("secrets " + clientID)()
	secrets, err := s.Secrets(ctx, poolID, clientID)
	if err == nil {
		secrets, err = choose(secrets)
	}
	for i := 0; err == nil && i < len(secrets); i++ {
		_, err = call(ctx, s, poolID, afterAnyFault, (*idp.Client).DeleteUserPoolClientSecret,
			&idp.DeleteUserPoolClientSecretInput{UserPoolId: &poolID, ClientId: &clientID, ClientSecretId: &secrets[i].ID})
	}
	if IsNotFound(err) {
		return nil
	}
	return err
}
