package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

var cognitoKinds = []*graph.Kind{Pool, Client, Server, Provider, Domain, Branding, Customization, MailIdentity, Zone,
	Record}

// PoolOf gives, for each kind that is a part of a user pool, the attribute that names the pool.
var PoolOf = map[*graph.Kind]*graph.Attribute{
	Client: ClientPool, Server: ServerPool, Provider: ProviderPool, Domain: DomainPool, Branding: BrandingPool,
	Customization: CustomizationPool, Group: GroupPool, User: UserPool, Logs: LogsPool, Risk: RiskPool,
}

func inPool(kind *graph.Kind) *graph.Attribute {
	return kind.String("user_pool_id", graph.Takes(PoolID))
}

// A resource server, which defines scopes.
var (
	Server = graph.NewKind("resource server",
		"aws_cognito_resource_server", "awscc_cognito_user_pool_resource_server")
	ServerPool       = inPool(Server)
	ServerIdentifier = Server.String("identifier")
	ServerScopes     = Server.Block("scope", graph.Unordered, graph.InAWSCC("scopes"), graph.InAPI("Scopes"))
	ServerScopeName  = ServerScopes.String("scope_name")
)

// A federated identity provider.
var (
	Provider = graph.NewKind("identity provider",
		"aws_cognito_identity_provider", "awscc_cognito_user_pool_identity_provider")
	ProviderPool    = inPool(Provider)
	ProviderName    = Provider.String("provider_name")
	ProviderType    = Provider.String("provider_type")
	ProviderDetails = Provider.Map("provider_details", graph.Secret)
	ProviderMapping = Provider.Map("attribute_mapping")
)

// A domain, where a pool's sign-in pages and OAuth endpoints are served.
var (
	Domain            = graph.NewKind("domain", "aws_cognito_user_pool_domain", "awscc_cognito_user_pool_domain")
	DomainPool        = inPool(Domain)
	DomainName        = Domain.String("domain", graph.Identifies)
	DomainCertificate = Domain.String("certificate_arn", graph.Takes(CertificateARN),
		graph.InAWSCC("custom_domain_config.certificate_arn"), graph.InAPI("CustomDomainConfig.CertificateArn"))
	DomainLoginVersion = Domain.Number("managed_login_version")
)

// A zone in Route 53, and a record in one. They are read for the parent of a custom domain, and for a load balancer's names.
var (
	Zone     = graph.NewOnDemandKind("zone", "aws_route53_zone")
	ZoneName = Zone.String("name")
	ZoneVPCs = Zone.Block("vpc", graph.Unordered)

	Record      = graph.NewOnDemandKind("record", "aws_route53_record")
	RecordName  = Record.String("name")
	RecordType  = Record.String("type")
	RecordAlias = Record.Block("alias").String("name", graph.Names(LoadBalancer))
)

// A branding style, which a client needs for managed login.
var (
	Branding = graph.NewKind("style",
		"aws_cognito_managed_login_branding", "awscc_cognito_managed_login_branding")
	BrandingPool        = inPool(Branding)
	BrandingClient      = Branding.String("client_id", graph.Takes(ClientID))
	BrandingUsesDefault = Branding.Bool("use_cognito_provided_values")
	BrandingSettings    = Branding.String("settings")
)

// A UI customization, which is the CSS of the classic sign-in pages.
var (
	Customization = graph.NewKind("UI customization",
		"aws_cognito_user_pool_ui_customization", "awscc_cognito_user_pool_ui_customization_attachment")
	CustomizationPool   = inPool(Customization)
	CustomizationClient = Customization.String("client_id", graph.Takes(ClientID))
	CustomizationCSS    = Customization.String("css")
)
