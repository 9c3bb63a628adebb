package source

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/words"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/eval"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

// The types of the resources that a data source can look up by name.
const (
	parameterType = "aws_ssm_parameter"
	secretType    = "aws_secretsmanager_secret"
	functionType  = "aws_lambda_function"
	poolType      = "aws_cognito_user_pool"
)

// nameArguments gives the argument that names each.
var nameArguments = map[string]string{parameterType: "name", secretType: "name", functionType: "function_name", poolType: "name"}

// declaration is one such resource.
type declaration struct {
	deployment int
	address    string
	name       value.Shape
}

// declarations holds those of all the roots, by their types.
type declarations struct {
	byName map[[2]string][]declaration
	// all has them all, and withHoles those whose names are known only in part.
	all, withHoles map[string][]declaration
}

// findDeclarations has an evaluation of its own, which follows no link, since a link needs its result.
func (e *evaluation) findDeclarations() *declarations {
	found := &declarations{map[[2]string][]declaration{}, map[string][]declaration{}, map[string][]declaration{}}
	isAskedFor := e.typesAskedFor()
	for i, d := range e.deployments {
		if d.IsLibrary || len(isAskedFor) == 0 {
			continue
		}
		options := d.Options
		options.Attribute, options.Model = Attribute, e.modelOf
		eval.NewRoot(e.Tree, d.Module, options).Walk(eval.Visitor{
			WantsType: func(resourceType string) bool { return isAskedFor[resourceType] },
			WantsCall: func(*eval.Call) bool { return true },
			Instance: func(instance *eval.Instance) {
				name := instance.Read(nameArguments[instance.Type()])
				found.add(instance.Type(), declaration{i, instance.Address, name.Shape()})
			},
		})
	}
	return found
}

// typesAskedFor spares most runs that evaluation.
func (e *evaluation) typesAskedFor() map[string]bool {
	isAskedFor := map[string]bool{}
	for _, d := range e.deployments {
		for _, module := range e.Finder.ModulesWithLinks(d.Deployment) {
			for name := range module.Resources {
				for resourceType := range nameArguments {
					if strings.HasPrefix(name, "data."+resourceType) {
						isAskedFor[resourceType] = true
					}
				}
			}
		}
	}
	return isAskedFor
}

func (d *declarations) add(resourceType string, declared declaration) {
	if !isTelling(declared.name) {
		return
	}
	d.all[resourceType] = append(d.all[resourceType], declared)
	if key := [2]string{resourceType, declared.name.Known()}; declared.name.Value().IsScalar() {
		d.byName[key] = append(d.byName[key], declared)
	} else {
		d.withHoles[resourceType] = append(d.withHoles[resourceType], declared)
	}
}

// isTelling rules out a name of which too little is known to go by.
func isTelling(name value.Shape) bool {
	const shortestPart = 4
	return name.Value().IsScalar() || len(strings.Trim(name.Known(), "/-_")) >= shortestPart
}

// named lists those that have a name or, failing that, may have it.
func (d *declarations) named(resourceType string, name value.Shape) []declaration {
	others := d.all[resourceType]
	if name.Value().IsScalar() {
		if same := d.byName[[2]string{resourceType, name.Known()}]; same != nil {
			return same
		}
		others = d.withHoles[resourceType]
	}
	return slices.DeleteFunc(slices.Clone(others), func(other declaration) bool {
		const anyText = "\x00"
		return !isTelling(name) || !name.MayBe(withHolesAs(other.name, anyText)) && !other.name.MayBe(withHolesAs(name, anyText))
	})
}

func withHolesAs(shape value.Shape, filling string) string {
	var text strings.Builder
	for _, piece := range shape {
		text.WriteString(cmp.Or(piece.Text, filling))
	}
	return text.String()
}

// found is a resource in one of the roots. Its methods take nil.
type found struct {
	in *builder
	*eval.Instance
}

// lookUp finds the resource that a name or a reference leads to, or is nil.
func (b *builder) lookUp(resourceType string, name *value.Value) *found {
	if referred := b.namedBy(resourceType, name); referred != nil || name.IsNull() {
		return referred
	}
	addresses := map[int][]string{}
	for _, declared := range b.declared.named(resourceType, name.Shape()) {
		addresses[declared.deployment] = append(addresses[declared.deployment], declared.address)
	}
	own := b.states.WordsOf(b.pairing.deployment)
	candidates := deploy.Pair(slices.Sorted(maps.Keys(addresses)), b.states.WordsOf, words.Of(name.Shape().Known()), own)
	// A hole in the name may stand for what tells two resources of one root apart.
	if slices.ContainsFunc(candidates, func(i int) bool { return len(addresses[i]) > 1 }) {
		return nil
	}
	if in := b.choose(candidates); in != nil {
		return in.instanceAt(addresses[in.pairing.deployment][0])
	}
	return nil
}

// namedBy finds the resource of which a value is the ID or the ARN, or is nil.
func (b *builder) namedBy(resourceType string, id *value.Value) *found {
	hole, isBare := id.Shape().Bare()
	if !isBare || address.Type(hole.Address) != resourceType || (hole.Attribute != graph.AttrID && hole.Attribute != graph.AttrARN) {
		return nil
	}
	for _, in := range append(b.allRead(), b) {
		if in.name == cmp.Or(hole.Root, b.name) {
			return in.instanceAt(hole.Address)
		}
	}
	return nil
}

func (b *builder) instanceAt(address string) *found {
	if instance, exists := b.root.Instance(address); exists {
		return &found{b, instance}
	}
	return nil
}

// attributes gives those of the resource to a data source of the same type.
func (f *found) attributes(reader *builder, at hcl.Range) attributes {
	if f == nil {
		return nil
	}
	return func(name string) *value.Value { return reader.taken(f.in, f.Attribute(name), at) }
}

// parameter takes the value from either of its two arguments. One under ignore_changes is set by something else.
func (f *found) parameter(reader *builder, at hcl.Range) attributes {
	if f == nil {
		return nil
	}
	return func(name string) *value.Value {
		if name == "value" || name == "insecure_value" {
			name = "value"
			if f.Block.Body.Attributes[name] == nil {
				name = "insecure_value"
			}
			if f.Read("type").Is("SecureString") {
				return f.attributes(reader, at)(name).Marked(value.Sensitive)
			}
		}
		return f.attributes(reader, at)(name)
	}
}

// partsOf lists the resources of a type, in the same root, whose argument names this one.
func (f *found) partsOf(resourceType, argument string) (parts []*found) {
	if f == nil {
		return nil
	}
	in := f.in
	if in.parts == nil {
		in.parts = map[string]map[string][]*found{}
	}
	if in.parts[resourceType] == nil {
		byOwner := map[string][]*found{}
		in.parts[resourceType] = byOwner
		in.root.Walk(eval.Visitor{
			WantsType: func(other string) bool { return other == resourceType },
			WantsCall: func(*eval.Call) bool { return true },
			Instance: func(instance *eval.Instance) {
				if hole, isBare := instance.Read(argument).Shape().Bare(); isBare && hole.Root == "" {
					byOwner[hole.Address] = append(byOwner[hole.Address], &found{in, instance})
				}
			},
		})
	}
	return in.parts[resourceType][f.Address]
}

// latestVersion is the one version of a secret.
func (f *found) latestVersion() *found {
	if versions := f.partsOf(secretType+"_version", "secret_id"); len(versions) == 1 {
		return versions[0]
	}
	return nil
}

// listed gives a pool to aws_cognito_user_pools, which lists all of one name.
func listed(pool *found, reader *builder, at hcl.Range) attributes {
	if pool == nil {
		return nil
	}
	return func(name string) *value.Value {
		if name != "ids" && name != "arns" {
			return nil
		}
		return value.NewSequence(value.List, []*value.Value{pool.attributes(reader, at)(strings.TrimSuffix(name, "s"))})
	}
}

// clientsOf gives a pool's clients to aws_cognito_user_pool_clients. Cognito lists them in an order of its own, so an
// index means something only where it was found by a name.
func (b *builder) clientsOf(pool *found, at hcl.Range) attributes {
	clients := pool.partsOf(appclient.TypeAWSClient, "user_pool_id")
	if clients == nil {
		return nil
	}
	return func(name string) *value.Value {
		attribute := map[string]string{"client_ids": graph.AttrID, "client_names": "name"}[name]
		if attribute == "" {
			return nil
		}
		var elements []*value.Value
		for _, client := range clients {
			elements = append(elements, client.attributes(b, at)(attribute))
		}
		if len(clients) > 1 && b.takesClientByPosition(at.Filename) {
			return value.NewOpen(elements)
		}
		return value.NewSequence(value.List, elements)
	}
}

var clientByPosition = pattern.Lazy(`client_ids\)?\s*(\[\s*\d+\s*\]|\.\d|,\s*\d+\s*\))`)

func (b *builder) takesClientByPosition(path string) bool {
	return slices.ContainsFunc(b.Tree.Module(filepath.Dir(path)).Files, func(file *load.File) bool {
		return clientByPosition().Match(file.Text)
	})
}
