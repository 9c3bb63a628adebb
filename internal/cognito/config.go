// Package cognito is all that talks to AWS: credentials, calls, retries, paging, and the mapping between the SDK and the model.
package cognito

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	awshttp "github.com/aws/aws-sdk-go-v2/aws/transport/http"
	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/credentials"
	"github.com/aws/aws-sdk-go-v2/credentials/stscreds"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/sts"
	ststypes "github.com/aws/aws-sdk-go-v2/service/sts/types"
	"github.com/aws/smithy-go/logging"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

// DefaultMaxRetries is how often a throttled or failed call is repeated.
const DefaultMaxRetries = 25

// Config is how to reach AWS. What it leaves empty comes from the SDK's own chain.
type Config struct {
	Region, Profile             string
	AccessKey, SecretKey, Token string
	ConfigFiles                 []string
	CredentialsFiles            []string
	AssumeRole                  *AssumeRole
	Endpoint                    string
	MaxRetries                  *int64
	Timing                      Timing
}

// AssumeRole is a role to take on before any call.
type AssumeRole struct {
	RoleARN, SessionName, ExternalID string
	Policy, SourceIdentity           string
	Duration                         time.Duration
	Tags                             map[string]string
}

// Timing bounds every wait. The zero Timing stands for DefaultTiming.
type Timing struct {
	// Attempt bounds one request, and Call bounds it with all its retries.
	Attempt, Call time.Duration
	// Backoff is the longest pause between two attempts.
	Backoff time.Duration
	// RetryInterval spaces the retries of one operation on one pool.
	RetryInterval time.Duration
	// Dependency is how long a write waits for a scope or an identity provider to appear.
	Dependency time.Duration
	// Grace is how long a create that is already sent may run on after an interrupt.
	Grace time.Duration
}

// DefaultTiming suits the real service, which allows 5 requests a second for one operation on one pool.
var DefaultTiming = Timing{
	Attempt: 20 * time.Second, Call: 3 * time.Minute, Backoff: 2 * time.Second,
	RetryInterval: time.Second / 5, Dependency: 30 * time.Second, Grace: 5 * time.Second,
}

// Service calls Cognito in the region of whichever pool it is asked about. It is safe for concurrent use.
type Service struct {
	config Config
	// load runs at the first call, so that a plan that needs no call needs no credentials.
	load    func() (*session, error)
	pools   sync.Map
	written atomic.Bool
}

type session struct {
	aws aws.Config
	api *idp.Client
}

// New checks the configuration. It makes no call and looks for no credentials.
func New(c Config) (*Service, error) {
	if c.Endpoint != "" {
		if u, err := url.Parse(c.Endpoint); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
			return nil, errors.New("endpoint must be a URL that begins with https:// or http://")
		}
	}
	if (c.AccessKey == "") != (c.SecretKey == "") {
		return nil, errors.New("access_key and secret_key must be set together")
	}
	c.Timing = cmp.Or(c.Timing, DefaultTiming)
	return &Service{config: c, load: sync.OnceValues(c.open)}, nil
}

// globalRegion is where STS is called when nothing names a region.
const globalRegion = "us-east-1"

func (c Config) open() (*session, error) {
	// A credential process may be waiting for a person.
	ctx, cancel := context.WithTimeout(context.Background(), c.Timing.Call)
	defer cancel()
	httpClient := awshttp.NewBuildableClient().WithTimeout(c.Timing.Attempt).
		WithDialerOptions(func(d *net.Dialer) { d.Timeout = c.Timing.Attempt / 4 })
	loaded, err := config.LoadDefaultConfig(ctx, func(o *config.LoadOptions) error {
		o.Region, o.SharedConfigProfile, o.DefaultRegion = c.Region, c.Profile, globalRegion
		o.SharedConfigFiles, o.SharedCredentialsFiles = c.ConfigFiles, c.CredentialsFiles
		// Responses hold secrets, so the SDK must never log one.
		o.HTTPClient, o.Logger = httpClient, logging.Nop{}
		if c.AccessKey != "" {
			o.Credentials = credentials.NewStaticCredentialsProvider(c.AccessKey, c.SecretKey, c.Token)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("the AWS configuration cannot be read: %w", err)
	}
	if c.AssumeRole != nil {
		loaded.Credentials = aws.NewCredentialsCache(stscreds.NewAssumeRoleProvider(c.sts(loaded), c.AssumeRole.RoleARN, c.AssumeRole.apply))
	}
	if _, err := loaded.Credentials.Retrieve(ctx); err != nil {
		return nil, explained{"no usable AWS credentials were found. Name a profile, sign in again, or export access keys", err}
	}
	return &session{loaded, idp.NewFromConfig(loaded, func(o *idp.Options) { c.redirect(&o.BaseEndpoint) })}, nil
}

// sts follows the endpoint too, so that dummy credentials meant for an emulator never go to AWS.
func (c Config) sts(loaded aws.Config) *sts.Client {
	return sts.NewFromConfig(loaded, func(o *sts.Options) { c.redirect(&o.BaseEndpoint) })
}

func (c Config) redirect(endpoint **string) {
	if c.Endpoint != "" {
		*endpoint = &c.Endpoint
	}
}

func (r *AssumeRole) apply(o *stscreds.AssumeRoleOptions) {
	o.RoleSessionName, o.Duration = r.SessionName, r.Duration
	o.ExternalID, o.Policy, o.SourceIdentity = optional(r.ExternalID), optional(r.Policy), optional(r.SourceIdentity)
	for key, value := range r.Tags {
		o.Tags = append(o.Tags, ststypes.Tag{Key: &key, Value: &value})
	}
}

func optional(value string) *string {
	if value == "" {
		return nil
	}
	return &value
}

// CheckAccount fails unless the credentials belong to one of the accounts.
func (s *Service) CheckAccount(ctx context.Context, allowed []string) error {
	session, err := s.load()
	if err != nil {
		return err
	}
	identity, err := s.config.sts(session.aws).GetCallerIdentity(ctx, &sts.GetCallerIdentityInput{})
	if err != nil {
		return explain(err)
	}
	if account := aws.ToString(identity.Account); !slices.Contains(allowed, account) {
		return fmt.Errorf("the credentials belong to account %s, which is not in allowed_account_ids. Use the right profile or role", account)
	}
	return nil
}

// HasWritten reports that this process has begun to change something, as only an apply does.
func (s *Service) HasWritten() bool { return s.written.Load() }

func inRegionOf(poolID string) func(*idp.Options) {
	return func(o *idp.Options) { o.Region = cmp.Or(appclient.RegionOf(poolID), o.Region) }
}
