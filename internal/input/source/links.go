package source

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// A link is a data source, or a dependency of Terragrunt, that leads to something which the repository declares.

// attributes gives those of a data source that has been followed. It gives nil for one that is unknown.
type attributes func(name string) *value.Value

// linkTypes lists the types that follow knows.
var linkTypes = []string{
	"terraform_remote_state", "tfe_outputs", "aws_ssm_parameter", "aws_secretsmanager_secret", "aws_secretsmanager_secret_version",
	"aws_cognito_user_pools", "aws_cognito_user_pool", "aws_cognito_user_pool_clients", "aws_cognito_user_pool_client",
	"aws_lambda_function",
}

var linkHeader = pattern.Lazy(`(?:data|ephemeral)\s+"?(?:` + strings.Join(linkTypes, "|") + `)"?\s|"terraform_remote_state"\s*:`)

// hasLink tells from a look at a file's text whether it may have one.
func hasLink(text []byte) bool {
	mayHave := func(word string) bool { return bytes.Contains(text, []byte(word)) }
	return (mayHave("data") || mayHave("ephemeral")) && slices.ContainsFunc(linkTypes, mayHave) && linkHeader().Match(text)
}

// findLinks follows them all at once, so that a graph is joined to all that it may come to read.
func (b *builder) findLinks() {
	if b.hasFoundLinks || b.states == nil {
		return
	}
	b.hasFoundLinks = true
	if b.deployment.Unit != nil {
		for _, name := range load.SortedKeys(b.deployment.Unit.Dependencies) {
			b.dependency(name)
		}
	}
	b.root.Walk(eval.Visitor{
		WantsType: func(resourceType string) bool {
			_, name, isData := strings.Cut(resourceType, ".")
			return isData && slices.Contains(linkTypes, name)
		},
		WantsCall: func(call *eval.Call) bool { return call.Dir != "" && b.Finder.HasLinks(call.Dir) },
		Instance: func(instance *eval.Instance) {
			if b.followOnce(instance) == nil {
				b.noteUnfollowed(instance)
			}
		},
	})
}

var (
	namesID  = pattern.Lazy(`(?i)cognito.*(pool|client.?id|issuer)|user.?pool`)
	isOthers = pattern.Lazy(`(?i)secret|google|facebook|apple|azure|okta`)
)

// noteUnfollowed lists the first parameter of a root that is named after an ID of Cognito's, and that no root writes.
func (b *builder) noteUnfollowed(data *eval.Instance) {
	name := data.Block.Labels[1] + " " + data.Read("name").Shape().Known()
	isListed := slices.ContainsFunc(b.gaps, func(gap graph.Gap) bool { return strings.Contains(gap.Address, "data."+parameterType) })
	if data.Type() == "data."+parameterType && namesID().MatchString(name) && !isOthers().MatchString(name) && !isListed {
		b.addGap(data.Block, graph.Gap{Address: address.Block(data.Address), Reason: "No root here writes this parameter, so " +
			"what it holds was not checked. Lint the folder that holds both roots, or their plans in one run."})
	}
}

// attribute is Attribute with what the other roots tell.
func (b *builder) attribute(instance *eval.Instance, name string) *value.Value {
	if instance.Block.Type != "resource" && b.declared != nil {
		if followed := b.followOnce(instance); followed != nil && instance.Block.Type == "data" {
			if found := followed(name); found != nil {
				return found
			}
		}
	}
	return Attribute(instance, name)
}

func (b *builder) followOnce(data *eval.Instance) attributes {
	if b.links == nil {
		b.links = map[*eval.Instance]attributes{}
	}
	if _, isFollowed := b.links[data]; !isFollowed {
		// This is what a cycle sees.
		b.links[data] = nil
		b.links[data] = b.follow(data)
	}
	return b.links[data]
}

// follow is nil for a data source that leads to nothing in view.
func (b *builder) follow(data *eval.Instance) attributes {
	label, at := data.Block.Labels[1], data.Block.DefRange()
	switch data.Block.Labels[0] {
	case "terraform_remote_state":
		asked := deploy.RemoteState{
			Label: label, Backend: data.Read("backend").Text(), Config: data.Read("config"), Workspace: data.Read("workspace"),
		}
		return b.outputsAs(b.choose(b.states.Behind(b.pairing.deployment, asked)), at, "outputs")
	case "tfe_outputs":
		config := value.NewObject(map[string]*value.Value{
			"organization": cmp.Or(data.Read("organization"), value.NewUnknown()),
			"workspaces":   value.NewObject(map[string]*value.Value{"name": data.Read("workspace")}),
		})
		asked := deploy.RemoteState{Label: label, Backend: "remote", Config: config}
		return b.outputsAs(b.choose(b.states.Behind(b.pairing.deployment, asked)), at, "values", "nonsensitive_values")
	case "aws_ssm_parameter":
		return b.lookUp(parameterType, data.Read("name")).parameter(b, at)
	case "aws_secretsmanager_secret":
		return b.lookUp(secretType, cmp.Or(data.Read("name"), data.Read(graph.AttrARN))).attributes(b, at)
	case "aws_secretsmanager_secret_version":
		return b.lookUp(secretType, data.Read("secret_id")).latestVersion().attributes(b, at)
	case "aws_lambda_function":
		if data.Read("qualifier").IsNull() {
			return b.lookUp(functionType, data.Read("function_name")).attributes(b, at)
		}
	case "aws_cognito_user_pools":
		return listed(b.lookUp(poolType, data.Read("name")), b, at)
	case "aws_cognito_user_pool":
		return b.namedBy(poolType, data.Read("user_pool_id")).attributes(b, at)
	case "aws_cognito_user_pool_client":
		return b.namedBy(appclient.TypeAWSClient, data.Read("client_id")).attributes(b, at)
	case "aws_cognito_user_pool_clients":
		return b.clientsOf(b.namedBy(poolType, data.Read("user_pool_id")), at)
	}
	return nil
}

// outputsAs gives the outputs of a root under some names.
func (b *builder) outputsAs(from *builder, at hcl.Range, names ...string) attributes {
	if from == nil {
		return nil
	}
	return func(name string) *value.Value {
		if !slices.Contains(names, name) {
			return nil
		}
		return value.NewHinted(value.Hints{Lookup: func(output string) *value.Value {
			found := from.root.Output(output)
			if found == nil {
				b.noteLackedOutput(from, output, at)
				return value.NewUnknown()
			}
			return b.taken(from, found, at)
		}})
	}
}

// noteLackedOutput makes no finding, since the deployed state may have an output that the source has lost.
func (b *builder) noteLackedOutput(from *builder, output string, at hcl.Range) {
	gap := graph.Gap{At: at, Reason: "The output " + output + " is read from " + filepath.Base(from.deployment.Folder()) +
		", which declares none of that name. What is made of it was not checked."}
	if b.reading != nil && b.reading.Graph != nil {
		b.reading.Graph.Gaps = append(b.reading.Graph.Gaps, gap)
	} else {
		b.gaps = append(b.gaps, gap)
	}
}

// taken is a value of another root as this one sees it.
func (b *builder) taken(from *builder, v *value.Value, at hcl.Range) *value.Value {
	switch {
	case v == nil || from == b:
		return v
	case from.root.Failure != nil:
		return value.NewUnknown()
	}
	return v.LeavingRoot(from.name, at)
}

func (b *builder) dependency(name string) attributes {
	dependency, isDeclared := b.deployment.Unit.Dependencies[name]
	if !isDeclared || b.states == nil {
		return nil
	}
	return b.outputsAs(b.choose(b.states.In(dependency.Dir)), dependency.At, "outputs")
}

// withDependencies fills in the outputs that one of Terragrunt's inputs takes from other units.
func (b *builder) withDependencies(input *value.Value) *value.Value {
	return input.Filled(func(hole value.Piece) *value.Value {
		path := strings.Split(hole.Attribute, ".")
		if hole.Address != "dependency" || b.deployment.Unit == nil || len(path) < 2 || b.dependency(path[0]) == nil {
			return nil
		}
		found := b.dependency(path[0])(path[1])
		for _, key := range path[2:] {
			if index, err := strconv.Atoi(key); err == nil && found.IsSequence() && index >= 0 && index < found.Len() {
				found = found.At(index)
			} else {
				found = found.Get(key)
			}
		}
		return found
	})
}
